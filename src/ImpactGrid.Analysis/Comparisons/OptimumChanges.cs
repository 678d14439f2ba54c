using ImpactGrid.Analysis.Optima;
using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Analysis.Comparisons;

/// <summary>Pairs the groups of two optimizations by their <c>for_each</c> values, and judges each pair.</summary>
internal static class OptimumChanges
{
    public static List<OptimumChange> Between(ResultStore store, StoredRun before, StoredRun after)
    {
        var (was, now) = (AnswersOf(store, before), AnswersOf(store, after));
        return
        [
            .. now.Keys.Union(was.Keys).Select(key => Pair(was.GetValueOrDefault(key), now.GetValueOrDefault(key))),
        ];
    }

    private static OrderedDictionary<string, GroupAnswer> AnswersOf(ResultStore store, StoredRun run) =>
        OptimaReader.Read(store, run) is { } optima
            ? new(optima.Groups.Select(group => KeyValuePair.Create(KeyOf(group.For), new GroupAnswer(optima, group))))
            : [];

    private static string KeyOf(IEnumerable<ColumnValue> cells) =>
        string.Join('\0', cells.Select(cell => $"{cell.Column}={cell}").Order(StringComparer.Ordinal));

    private static OptimumChange Pair(GroupAnswer? was, GroupAnswer? now) =>
        new(
            (was?.Group.Best.Count, now?.Group.Best.Count) switch
            {
                (null, _) => Verdict.Added,
                (_, null) => Verdict.Removed,
                (0, 0) => Verdict.StillInfeasible,
                (0, _) => Verdict.NowFeasible,
                (_, 0) => Verdict.NowInfeasible,
                _ => Weigh(was!, now!),
            },
            was,
            now
        );

    private static Verdict Weigh(GroupAnswer was, GroupAnswer now)
    {
        if (!was.Optima.Goal.HasObjectivesOf(now.Optima.Goal))
        {
            return Verdict.Different;
        }

        static IEnumerable<string> Designs(GroupAnswer answer) =>
            answer.Group.Best.Select(design => KeyOf(design.Variables));
        var (old, fresh) = (ScoresOf(was), ScoresOf(now));
        return (Covers(fresh, old), Covers(old, fresh)) switch
        {
            (true, false) => Verdict.Better,
            (false, true) => Verdict.Worse,
            (true, true) when Designs(was).SequenceEqual(Designs(now)) => Verdict.Same,
            _ => Verdict.Different,
        };
    }

    private static bool Covers(Score[] front, Score[] other) =>
        other.All(design => front.Any(rival => rival.Covers(design)));

    private static Score[] ScoresOf(GroupAnswer answer) =>
        [
            .. answer.Group.Best.Select(design => new Score(
                [
                    .. answer.Optima.Goal.Objectives.Zip(design.Objectives, (objective, value) =>
                        objective.Signed(value)
                    ),
                ],
                Violation: 0,
                Broken: 0,
                Margins: []
            )),
        ];
}
