using System.Globalization;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>
/// Process ids from one to another. Linux hands ids out in order and starts again at the highest, so a program's
/// descendants all lie between its own id and the latest. Looking only there spares reading every process on a
/// busy machine after every case.
/// </summary>
internal readonly record struct ProcessIdRange(int First, int Last)
{
    public static ProcessIdRange All { get; } = new(0, int.MaxValue);

    /// <summary>How many processes and threads the machine has made since it booted; null if it does not say.</summary>
    public static long? CountCreated() => ReadNumber("/proc/stat", after: "\nprocesses ");

    /// <param name="createdBefore">What <see cref="CountCreated"/> gave just before the first was started.</param>
    public static ProcessIdRange Since(int first, long? createdBefore)
    {
        var latest = ReadNumber("/proc/sys/kernel/ns_last_pid", after: "");
        var highest = ReadNumber("/proc/sys/kernel/pid_max", after: "");
        var created = CountCreated() - createdBefore;

        // Once the ids may have come full circle, any process can be a descendant. Ids in use are passed over, which
        // shortens the circle, hence the quarter.
        var isWithinOneCircle = created > 0 && created < highest / 4;
        return isWithinOneCircle && latest is { } last ? new ProcessIdRange(first, (int)last) : All;
    }

    public bool Contains(int id) => First <= Last ? id >= First && id <= Last : id >= First || id <= Last;

    private static long? ReadNumber(string path, string after)
    {
        try
        {
            var text = File.ReadAllText(path);
            var start = text.IndexOf(after, StringComparison.Ordinal);
            if (start < 0)
            {
                return null;
            }

            var line = text[(start + after.Length)..].Split('\n', 2)[0];
            return long.TryParse(line, CultureInfo.InvariantCulture, out var number) ? number : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
