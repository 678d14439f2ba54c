using System.Diagnostics;
using System.Globalization;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>How a solver's program is started. Nothing in it comes from a study.</summary>
/// <param name="Folder">What <see cref="FolderMark"/> stands for.</param>
/// <param name="Words">The program and its arguments, as written.</param>
/// <param name="Needs">The program, and then those that it calls.</param>
internal sealed record ProgramCommand(
    string Folder,
    IReadOnlyList<string> Words,
    IReadOnlyDictionary<string, string> Variables,
    IReadOnlyList<ProgramCommand.Need> Needs,
    int Cores
)
{
    public const string FolderMark = "{dir}";
    public const string CoresMark = "{cores}";

    private static readonly string[] PrivatePrefixes = ["IMPACTGRID_", "OTEL_", "RABBITMQ_"];

    /// <summary>
    /// The full path of a program, as a shell would find it; null where there is none that may be run.
    /// </summary>
    public static string? Find(string program, string? searchPath)
    {
        var paths = Path.IsPathRooted(program)
            ? [program]
            : (searchPath ?? "/usr/bin:/bin")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                .Select(each => Path.GetFullPath(Path.Join(each, program)));
        return OperatingSystem.IsWindows()
            ? paths
                .SelectMany(path => new[] { path + ".exe", path + ".cmd", path + ".bat", path })
                .FirstOrDefault(File.Exists)
            : paths.FirstOrDefault(IsExecutable);
    }

    /// <returns>The program's full path.</returns>
    /// <exception cref="BadInputException">It is not on this machine, or one that it calls is not.</exception>
    public string Locate()
    {
        var searchPath = Variables.TryGetValue("PATH", out var own)
            ? Expand(own)
            : Environment.GetEnvironmentVariable("PATH");
        var found = Needs.Select(need => Find(Expand(need.Program), searchPath)).ToList();
        if (found.Contains(null))
        {
            throw new BadInputException([.. Needs.Where((_, index) => found[index] is null).Select(Missing)]);
        }

        return found[0]!;
    }

    public string WithCores(string word) =>
        word.Replace(CoresMark, Cores.ToString(CultureInfo.InvariantCulture), StringComparison.Ordinal);

    public ProcessStartInfo StartIn(string caseFolder)
    {
        var start = new ProcessStartInfo(Locate(), Words.Skip(1).Select(Expand)) { WorkingDirectory = caseFolder };
        var hidden = start.Environment.Where(variable => IsPrivate(variable.Key, variable.Value ?? "")).ToList();
        foreach (var (name, _) in hidden)
        {
            start.Environment.Remove(name);
        }

        start.Environment["PWD"] = caseFolder;
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = Expand(value);
        }

        return start;
    }

    /// <summary>Our own settings, and a broker's address under any name, as after <c>--broker $URL</c>.</summary>
    private static bool IsPrivate(string name, string value) =>
        PrivatePrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        || value.Contains("amqp://", StringComparison.OrdinalIgnoreCase)
        || value.Contains("amqps://", StringComparison.OrdinalIgnoreCase);

    private static bool IsExecutable(string path)
    {
        try
        {
            return !OperatingSystem.IsWindows()
                && File.Exists(path)
                && (
                    File.GetUnixFileMode(path)
                    & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
                ) != 0;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // A link to nothing.
            return false;
        }
    }

    private string Expand(string word) => WithCores(word).Replace(FolderMark, Folder, StringComparison.Ordinal);

    private Problem Missing(Need need)
    {
        var path = Expand(need.Program);
        if (Path.IsPathRooted(path) && File.Exists(path))
        {
            return need.Place with
            {
                Message =
                    $"{path} may not be run. Allow it with chmod +x, or put its interpreter first in the command.",
            };
        }

        var orNotFound = Path.IsPathRooted(path) ? "" : ", or not on the PATH";
        return need.Place with
        {
            Message =
                $"The program {path} is not installed on {Environment.MachineName}{orNotFound}. "
                + "Install it, or correct its name.",
        };
    }

    /// <param name="Place">Where the solvers file names it.</param>
    public sealed record Need(string Program, Problem Place);
}
