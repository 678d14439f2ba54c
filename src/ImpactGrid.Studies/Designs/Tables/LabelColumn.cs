namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>A label's texts down a table, as the file shows them. Those that repeat are kept once.</summary>
internal sealed class LabelColumn(int index, string name)
{
    // A column of serial numbers never repeats, and indexing all of it would double its memory.
    private const int MaxShared = 4096;

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> shared =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public int Index { get; } = index;

    public string Name { get; } = name;

    public List<string?> Texts { get; } = [];

    public bool IsEmpty => shared.Set.Count == 0;

    public void Add(ReadOnlySpan<char> cell)
    {
        string? text = null;
        if (!cell.IsEmpty && !shared.TryGetValue(cell, out text))
        {
            text = cell.ToString();
            if (shared.Set.Count < MaxShared)
            {
                shared.Set.Add(text);
            }
        }

        Texts.Add(text);
    }
}
