using ImpactGrid.Analysis.Optima;
using ImpactGrid.Storage;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Nightly;

/// <summary>Chooses the designs of earlier runs that a night starts from.</summary>
internal static class WarmStart
{
    /// <summary>Null where the study is no optimization, or has no complete one stored.</summary>
    public static string? For(ResultStore store, Study study)
    {
        var runs = store
            .Runs.OfStudy(study.Name)
            .FindAll(run => run.IsComplete && run.Solved > 0 && run.Layout.Design.Method == Goal.Method);
        if (Goal.Of(study.Layout.Design) is not { } goal || runs.Count == 0)
        {
            return null;
        }

        // The last night on these very inputs goes first, so that neither a run by hand nor an edit that was undone
        // loses what it found. The night with the fewest unsolved cases follows, since an outage may have struck the
        // best designs of later ones. A front from other inputs may be out of date, so it gets a quarter of the budget.
        var same = runs.FindAll(run => run.Nightly && run.Fingerprint == study.Fingerprint);
        var sources = new[]
        {
            same.LastOrDefault(),
            same.MinBy(run => (run.Failed, -run.Number)),
            runs.FindLast(run => run.Nightly),
            runs[^1],
        };
        return StartingDesigns.ToJson(
            from run in sources.DistinctBy(run => run?.Number)
            where run is not null
            from each in OptimaReader.Read(store, run)!.Groups
            let best = Evenly.Pick(
                each.Best,
                run.Fingerprint == study.Fingerprint ? int.MaxValue : Math.Max(1, goal.Budget / 4)
            )
            from design in best.Concat(each.RunnersUp).Append(each.NearestMiss)
            where design is not null
            select each.For.Concat(design.Variables).ToDictionary(cell => cell.Column, cell => $"{cell}")
        );
    }
}
