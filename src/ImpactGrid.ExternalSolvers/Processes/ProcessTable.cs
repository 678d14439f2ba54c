using System.Globalization;
using System.Text;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>The living processes of a Linux machine, from /proc as proc(5) describes it.</summary>
internal static class ProcessTable
{
    /// <summary>Those in the leader's session, the orphans that carry its mark, and all their descendants.</summary>
    /// <param name="mark">A variable with a value that no other family has, as NAME=VALUE.</param>
    public static List<int> Family(int leader, string mark)
    {
        var all = Directory
            .EnumerateDirectories("/proc")
            .Select(Path.GetFileName)
            .Where(name => name!.All(char.IsAsciiDigit))
            .Select(name => EntryOf(Number(name!)))
            .OfType<Entry>()
            .ToDictionary(entry => entry.Id);

        // An orphan is taken in by process 1 or by a service manager, and either is at least as old as we are.
        var ourStart = all.GetValueOrDefault(Environment.ProcessId)?.Started ?? 0;
        var marked = Encoding.ASCII.GetBytes(mark);
        var family = all
            .Values.Where(entry =>
                entry.Session == leader || (IsOrphan(entry) && Read(entry.Id, "environ").AsSpan().IndexOf(marked) >= 0)
            )
            .ToList();
        var children = all.Values.ToLookup(entry => entry.Parent);
        for (var next = 0; next < family.Count; next++)
        {
            family.AddRange([.. children[family[next].Id].Except(family)]);
        }

        return family.ConvertAll(entry => entry.Id);

        bool IsOrphan(Entry entry) =>
            entry.Started >= ourStart && (all.GetValueOrDefault(entry.Parent)?.Started ?? 0) <= ourStart;
    }

    private static Entry? EntryOf(int id)
    {
        // The name before the parenthesis may hold anything. After it come the state and then numbers.
        var stat = Encoding.Latin1.GetString(Read(id, "stat"));
        return
            stat[(stat.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries)
                is { Length: > 19 } fields
            && fields[0] is not ("Z" or "X")
            ? new Entry(id, Number(fields[1]), Number(fields[3]), long.Parse(fields[19], CultureInfo.InvariantCulture))
            : null;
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
