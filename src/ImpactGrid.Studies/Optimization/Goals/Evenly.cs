namespace ImpactGrid.Studies.Optimization.Goals;

public static class Evenly
{
    /// <summary>At most this many of the items, equally far apart, with both ends among them.</summary>
    public static IEnumerable<T> Pick<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : Enumerable.Range(0, most).Select(pick => items[(int)(pick * (items.Count - 1L) / Math.Max(1, most - 1))]);
}
