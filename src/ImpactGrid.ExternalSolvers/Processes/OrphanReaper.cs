using System.Diagnostics;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>
/// Ends the programs in hand if this process dies without warning, as by kill -9. It is one small process that waits on
/// a pipe, which the system closes however we end. It goes by the mark, since we may die before we learn a new
/// program's id.
/// </summary>
internal static class OrphanReaper
{
    // Fixed text, with the mark as its argument. It looks three times, because a process shows no environment while it
    // starts.
    private const string Script = """
        trap '' INT TERM HUP
        read -r never
        for look in 1 2 3; do
            for id in $(grep -lsF "$1" /proc/[0-9]*/environ | cut -d / -f 3); do kill -9 -$id $id 2> /dev/null; done
            sleep 0.1
        done
        """;

    private static readonly Lock Starting = new();
    private static Process? waiting;

    /// <summary>Starts it, unless it is there.</summary>
    /// <param name="sessionStarter">The path of setsid.</param>
    /// <param name="mark">What the environments of all our programs hold, and no others.</param>
    public static void Start(string sessionStarter, string mark)
    {
        lock (Starting)
        {
            if (waiting is { HasExited: false })
            {
                return;
            }

            // In a session of its own, so that it outlives a signal to our group, and with none of our streams, so that
            // nobody waits for it.
            var start = new ProcessStartInfo(sessionStarter, ["/bin/sh", "-c", Script, "impactgrid-reaper", mark])
            {
                WorkingDirectory = "/",
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            start.Environment.Clear();
            waiting = Process.Start(start);
        }
    }
}
