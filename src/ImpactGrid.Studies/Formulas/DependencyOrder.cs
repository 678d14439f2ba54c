namespace ImpactGrid.Studies.Formulas;

/// <summary>Orders definitions so that each comes after those that it needs, and otherwise stays in place.</summary>
internal static class DependencyOrder
{
    /// <param name="onCycle">
    /// Receives the members of a cycle, each of which needs the next and the last the first.
    /// </param>
    public static List<T> Of<T>(IEnumerable<T> items, Func<T, IEnumerable<T>> needs, Action<List<T>> onCycle)
        where T : class
    {
        var (ordered, path) = (new List<T>(), new List<T>());
        var done = new HashSet<T>(ReferenceEqualityComparer.Instance);
        foreach (var item in items)
        {
            Visit(item);
        }

        return ordered;

        void Visit(T item)
        {
            if (done.Contains(item))
            {
                return;
            }

            var start = path.FindIndex(earlier => ReferenceEquals(earlier, item));
            if (start >= 0)
            {
                onCycle(path[start..]);
                return;
            }

            path.Add(item);
            foreach (var needed in needs(item))
            {
                Visit(needed);
            }

            path.RemoveAt(path.Count - 1);
            done.Add(item);
            ordered.Add(item);
        }
    }

    public static string DescribeCycle(IReadOnlyList<string> names) =>
        $"This goes around in a cycle: {names[0]} needs "
        + $"{string.Join(", which needs ", names.Skip(1).Append(names[0]))}. "
        + "Give one of them a value, or another formula.";
}
