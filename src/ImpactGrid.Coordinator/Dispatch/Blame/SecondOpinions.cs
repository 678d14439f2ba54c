namespace ImpactGrid.Coordinator.Dispatch.Blame;

/// <summary>The check on workers in a run that has no solved case to serve as a control.</summary>
internal static class SecondOpinions
{
    private const int Most = 8;

    /// <summary>A few cases from all over the held ones go to the workers that have left the fewest unsolved.</summary>
    public static void Ask(List<Standing> doubted, List<Standing> trusted)
    {
        var held = doubted.SelectMany(standing => standing.Held).OrderByDescending(each => each.Range.Start).ToList();
        var count = Math.Min(Most, held.Count);
        for (var pick = 0; pick < count; pick++)
        {
            var doubt = held[pick * held.Count / count];
            var other = trusted
                .Where(standing => standing.Worker.Name != doubt.Result.Worker)
                .MinBy(standing => standing.Held.Count + standing.SecondOpinions.Count);
            other?.SecondOpinions.Enqueue(doubt.History);
        }
    }
}
