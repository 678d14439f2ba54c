namespace ImpactGrid.Studies.Reliability;

/// <summary>
/// An algorithm is written as a sequence of waves. When it goes on after yielding one, that wave's trials have their
/// results. It keeps its findings in properties, so that it can be abandoned after any wave.
/// </summary>
internal static class Waves
{
    /// <summary>Runs algorithms side by side, so that their waves are wide and few.</summary>
    public static IEnumerable<Trial[]> Together(params IEnumerable<IEnumerable<Trial[]>> algorithms)
    {
        var running = algorithms.Select(algorithm => algorithm.GetEnumerator()).ToList();
        while (true)
        {
            var wave = new List<Trial>();
            foreach (var algorithm in running.ToArray())
            {
                if (algorithm.MoveNext())
                {
                    wave.AddRange(algorithm.Current);
                }
                else
                {
                    running.Remove(algorithm);
                }
            }

            if (running.Count == 0)
            {
                yield break;
            }

            yield return [.. wave];
        }
    }

    /// <summary>Abandons an algorithm before the wave that would take it past this many cases.</summary>
    public static IEnumerable<Trial[]> Within(this IEnumerable<Trial[]> algorithm, long cases)
    {
        foreach (var wave in algorithm)
        {
            cases -= wave.Length;
            if (cases < 0)
            {
                yield break;
            }

            yield return wave;
        }
    }
}
