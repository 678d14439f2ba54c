using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>
/// A program and all that it starts. On Linux it leads a session of its own and has a mark in its environment, by which
/// its descendants are found even after their parents have gone. Elsewhere only those that still descend from it can
/// be.
/// </summary>
internal sealed class ProcessTree : IDisposable
{
    public const int Interrupt = 2;
    public const int Terminate = 15;

    private const int Kill = 9;
    private const string MarkVariable = "EXTERNAL_CASE_ID";

    /// <summary>Time to give back a license.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    // It becomes the program, under the same id. posix_spawn could do without it, but as process 1 of a container
    // the runtime reaps every child that it does not know, and the exit code would be lost.
    private static readonly string? SessionStarter = OperatingSystem.IsLinux()
        ? ProgramCommand.Find("setsid", $"/usr/bin:/bin:{Environment.GetEnvironmentVariable("PATH")}")
        : null;

    private static readonly string OurMark = Guid.NewGuid().ToString("N");

    private readonly string mark = $"{OurMark}-{Guid.NewGuid():N}";
    private readonly long? createdBefore;

    public ProcessTree(ProcessStartInfo start)
    {
        var program = start.FileName;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment[MarkVariable] = mark;
        try
        {
            if (SessionStarter is not null)
            {
                OrphanReaper.Start(SessionStarter, $"{MarkVariable}={OurMark}");
                createdBefore = ProcessIdRange.CountCreated();
                start.ArgumentList.Insert(0, program);
                start.FileName = SessionStarter;
            }

            Root = Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw new OperationFailedException(
                $"{program} cannot be started on {Environment.MachineName}. {fault.Message}",
                fault
            );
        }
    }

    public Process Root { get; }

    /// <param name="search">Also looks for descendants that have left the program's process group.</param>
    public void End(bool search)
    {
        if (SessionStarter is not null)
        {
            EndSession(search);
        }
        else if (OperatingSystem.IsWindows())
        {
            Root.Kill(entireProcessTree: true);
            Root.WaitForExit(Grace);
        }
        else
        {
            EndWithDescendants(Root);
        }
    }

    /// <summary>For a POSIX system on which the program has no session of its own.</summary>
    public static void EndWithDescendants(Process root)
    {
        if (root.HasExited)
        {
            return;
        }

        // Listed first, since a child no longer descends from a program that has ended.
        var family = Descendants.WithRoot(root.Id);
        SignalAll(family, Terminate);
        root.WaitForExit(Grace);
        SignalAll(family, Kill);
        root.WaitForExit(Grace);
    }

    public void Dispose() => Root.Dispose();

    private static void SignalAll(List<int> processes, int signal)
    {
        foreach (var process in processes)
        {
            _ = Signal(process, signal);
        }
    }

    private void EndSession(bool search)
    {
        // Before any of them ends, while the line from parent to child is whole.
        var members = search ? Members() : [];
        if (!Root.HasExited)
        {
            _ = Signal(-Root.Id, Terminate);
            Root.WaitForExit(Grace);
        }

        _ = Signal(-Root.Id, Kill);

        // One may start another while it is being ended. One that is stuck on a disk cannot be waited for.
        for (var round = 0; members.Count > 0 && round < 50; round++)
        {
            SignalAll(members, Kill);
            Thread.Sleep(10);
            members = Members();
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    private List<int> Members() =>
        ProcessTable.Family(Root.Id, $"{MarkVariable}={mark}", ProcessIdRange.Since(Root.Id, createdBefore));
}
