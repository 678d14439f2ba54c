using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>A process's descendants on a POSIX system that has no /proc, such as macOS.</summary>
internal static class Descendants
{
    /// <returns>The process and all that descend from it; only the process where <c>ps</c> cannot be run.</returns>
    public static List<int> WithRoot(int root)
    {
        var children = ListProcesses().ToLookup(process => process.Parent, process => process.Id);
        List<int> family = [root];
        for (var next = 0; next < family.Count; next++)
        {
            family.AddRange([.. children[family[next]].Except(family)]);
        }

        return family;
    }

    private static List<(int Id, int Parent)> ListProcesses()
    {
        try
        {
            using var ps = Process.Start(
                new ProcessStartInfo("/bin/ps", ["-A", "-o", "pid=", "-o", "ppid="]) { RedirectStandardOutput = true }
            )!;
            var numbers = ps
                .StandardOutput.ReadToEnd()
                .Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(word => int.Parse(word, CultureInfo.InvariantCulture));
            return [.. numbers.Chunk(2).Select(pair => (pair[0], pair[^1]))];
        }
        catch (Win32Exception)
        {
            return [];
        }
    }
}
