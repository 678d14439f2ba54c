using System.Globalization;
using System.Text;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>The living processes of a Linux machine, from /proc as proc(5) describes it.</summary>
internal static class ProcessTable
{
    /// <summary>Those in the leader's session, the orphans that carry its mark, and all their descendants.</summary>
    /// <param name="mark">A variable with a value that no other family has, as NAME=VALUE.</param>
    /// <param name="recent">The ids that the system has handed out since the leader started.</param>
    public static List<int> Family(int leader, string mark, ProcessIdRange recent)
    {
        var candidates = Ids().Where(recent.Contains).Select(EntryOf).OfType<Entry>().ToDictionary(entry => entry.Id);

        // An orphan is taken in by process 1 or by a service manager, and either is at least as old as we are.
        var ourStart = EntryOf(Environment.ProcessId)?.Started ?? 0;
        var markBytes = Encoding.ASCII.GetBytes(mark);
        var family = candidates.Values.Where(entry => entry.Session == leader || IsMarkedOrphan(entry)).ToList();
        var children = candidates.Values.ToLookup(entry => entry.Parent);
        for (var next = 0; next < family.Count; next++)
        {
            family.AddRange([.. children[family[next].Id].Except(family)]);
        }

        return family.ConvertAll(entry => entry.Id);

        bool IsMarkedOrphan(Entry entry)
        {
            var parentStart = candidates.GetValueOrDefault(entry.Parent)?.Started ?? 0;
            var isOrphan = entry.Started >= ourStart && parentStart <= ourStart;
            return isOrphan && Read(entry.Id, "environ").AsSpan().IndexOf(markBytes) >= 0;
        }
    }

    private static IEnumerable<int> Ids() =>
        Directory
            .EnumerateDirectories("/proc")
            .Select(path => path["/proc/".Length..])
            .Where(name => name.All(char.IsAsciiDigit))
            .Select(Number);

    /// <returns>Null for a process that has ended.</returns>
    private static Entry? EntryOf(int id)
    {
        // The name before the parenthesis may hold anything. After it come the state and then numbers.
        var stat = Encoding.Latin1.GetString(Read(id, "stat"));
        var fields = stat[(stat.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        if (fields.Length <= 19 || fields[0] is "Z" or "X")
        {
            return null;
        }

        return new Entry(
            id,
            Parent: Number(fields[1]),
            Session: Number(fields[3]),
            Started: long.Parse(fields[19], CultureInfo.InvariantCulture)
        );
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static byte[] Read(int id, string file)
    {
        try
        {
            return File.ReadAllBytes($"/proc/{id}/{file}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // It has just ended, or it is another user's.
            return [];
        }
    }

    private sealed record Entry(int Id, int Parent, int Session, long Started);
}
