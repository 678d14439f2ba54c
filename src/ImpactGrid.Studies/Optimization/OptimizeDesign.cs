using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching;
using ImpactGrid.Studies.Optimization.Space;
using ImpactGrid.Studies.Optimization.Waves;

namespace ImpactGrid.Studies.Optimization;

/// <summary>
/// A search over the variables for each of the groups, with every design solved in all the scenarios.
/// </summary>
/// <param name="conditions">Null where no constraint is on inputs alone.</param>
/// <param name="labels">The generation, the design's number and, under scatter, the draw's.</param>
internal sealed class OptimizeDesign(Goal goal, CaseMaker cases, InputConditions? conditions, Field[] labels, long seed)
    : AdaptiveDesign
{
    public override long Count =>
        (long)goal.Groups * ((goal.Size ?? goal.Budget) + GroupSearch.MostFreshBlocks(goal)) * goal.BlockSize;

    public override int Width => SearchPoint.Header + cases.Variables.Length;

    public override IReadOnlyList<Field> Varied { get; } = [.. cases.Varied];

    public override IReadOnlyList<Field> Labels => labels;

    public override void Fill(ReadOnlySpan<double> point, Case values)
    {
        var read = SearchPoint.Read(point);
        (values[labels[0]], values[labels[1]]) = (read.Generation, read.Design);
        if (cases.Scatter is not null)
        {
            values[labels[2]] = read.Draw;
        }

        cases.Fill(read.Group, read.Scenario, read.Draw, point[SearchPoint.Header..], values);
    }

    public override IWavePlanner Start(RunLayout layout, string? startingDesigns)
    {
        // A run of version 0.1.0 stored no algorithm. It goes on by evolution, to the number of cases that it planned.
        var stored = Goal.Of(layout.Design)!;
        var (starts, random) = (new StartingDesigns(startingDesigns), new CounterRandom(seed));
        var groups = Enumerable.Range(0, goal.Groups);
        GroupSearch SearchOf(int group) =>
            new(
                new SearchSpace(cases.Variables, conditions is null ? null : new InputScreen(conditions, cases, group)),
                stored,
                [.. starts.For(SettingsOf(group), cases.Variables)],
                new RandomStream(random.Stream(group))
            );

        var settings = groups.Select(group => SettingsOf(group).Select(setting => setting.Text));
        return new SearchPlanner(
            stored,
            layout,
            [.. groups.Select(SearchOf)],
            new StoredDesigns(goal, cases.Variables, settings)
        );
    }

    public override string? IdleThreadsAdvice(int threads)
    {
        var (designs, casesPerDesign) = (GroupSearch.WaveSizeOf(goal), (long)goal.Groups * goal.BlockSize);
        var filling = (threads + casesPerDesign - 1) / casesPerDesign;
        if (designs >= filling)
        {
            return null;
        }

        var fact =
            $"A wave of this search keeps only about {designs * casesPerDesign:N0} of {threads:N0} threads busy.";
        return designs == (goal.Size ?? goal.Budget)
            ? fact
            : $"{fact} To use them all, set batch: {filling} under design, with a budget of ten times that or more.";
    }

    public override DesignRecord Describe() =>
        new(
            Goal.Method,
            [
                .. cases.Variables.Select(variable => FactorOf(variable.Parameter.Field, variable.Levels)),
                .. cases.Groups.Describe().Factors,
                .. cases.Scenarios.Describe().Factors,
                .. cases.Scatter?.Parameters.Select(parameter => FactorOf(parameter.Field, null)) ?? [],
            ],
            goal.ToJson()
        );

    private static Factor FactorOf(Field field, long? levels) => new(field.Name, field.Column, levels);

    private (string Column, string Text)[] SettingsOf(int group)
    {
        var values = new Case(labels[0].Slot);
        cases.Groups.Fill(group, values);
        return
        [
            .. goal
                .ForEach.Select(column => cases.Groups.Varied.First(field => field.Column == column))
                .Select(field => (field.Column, values.Text(field) ?? ValueText.Of(values[field]))),
        ];
    }
}
