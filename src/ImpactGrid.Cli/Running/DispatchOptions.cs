using System.CommandLine;
using ImpactGrid.Coordinator;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Cli.Running;

/// <summary>Options of the commands that coordinate workers on a broker.</summary>
internal static class DispatchOptions
{
    public static readonly Option<string> WorkerTimeout = new("--worker-timeout")
    {
        Description = "How long a worker may be silent before its cases go to others [default: 10 s]",
        HelpName = "TIME",
    };

    public static readonly Option<int?> CrashLimit = new("--crash-limit")
    {
        Description = "How many workers one case must take down before it is stored as unsolved [default: 5]",
        HelpName = "N",
    };

    public static DispatchSettings Dispatch(this ParseResult parsed)
    {
        var timeout = parsed.Duration(WorkerTimeout) ?? DispatchSettings.DefaultWorkerTimeout;
        if (timeout < TimeSpan.FromSeconds(1))
        {
            throw new BadInputException("the time must be at least 1 s.", key: WorkerTimeout.Name);
        }

        var limit = parsed.GetValue(CrashLimit) ?? DispatchSettings.DefaultCrashLimit;
        if (limit < 1)
        {
            throw new BadInputException("the limit must be at least 1.", key: CrashLimit.Name);
        }

        return new DispatchSettings { WorkerTimeout = timeout, CrashLimit = limit };
    }
}
