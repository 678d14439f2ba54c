using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Grids;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization;

/// <summary>
/// A search over the variables for each of the groups, with every design solved in all the scenarios.
/// </summary>
/// <param name="labels">The generation and the design's number.</param>
internal sealed class OptimizeDesign(
    Goal goal,
    Variable[] variables,
    GridDesign groups,
    GridDesign scenarios,
    Field[] labels,
    long seed
) : AdaptiveDesign
{
    public override long Count => (long)goal.Groups * (goal.Size ?? goal.Budget) * goal.Scenarios;

    public override int Width => SearchPoint.Header + variables.Length;

    public override IReadOnlyList<Field> Varied { get; } =
    [.. variables.SelectMany(variable => variable.Parameter.Sets), .. groups.Varied, .. scenarios.Varied];

    public override IReadOnlyList<Field> Labels => labels;

    public override void Fill(ReadOnlySpan<double> point, Case values)
    {
        var read = SearchPoint.Read(point);
        (values[labels[0]], values[labels[1]]) = (read.Generation, read.Design);
        groups.Fill(read.Group, values);
        scenarios.Fill(read.Scenario, values);
        for (var index = 0; index < variables.Length; index++)
        {
            variables[index].Apply(read.Values[index], values);
        }
    }

    public override IWavePlanner Start(RunLayout layout, string? startingDesigns)
    {
        var (starts, random) = (new StartingDesigns(startingDesigns), new CounterRandom(seed));
        return new SideBySideSearch(
            goal,
            [
                .. Enumerable
                    .Range(0, goal.Groups)
                    .Select(group => new GroupSearch(
                        variables,
                        goal,
                        starts.For(SettingsOf(group), variables),
                        new Dice(random.Stream(group))
                    )),
            ]
        );
    }

    public override DesignRecord Describe() =>
        new(
            Goal.Method,
            [
                .. variables.Select(variable => new Factor(
                    variable.Parameter.Field.Name,
                    variable.Parameter.Field.Column,
                    variable.Levels
                )),
                .. groups.Describe().Factors,
                .. scenarios.Describe().Factors,
            ],
            goal.ToJson()
        );

    private (string Column, string Text)[] SettingsOf(int group)
    {
        var values = new Case(labels[0].Slot);
        groups.Fill(group, values);
        return
        [
            .. groups
                .Varied.Where(field => goal.ForEach.Contains(field.Column))
                .Select(field => (field.Column, values.Text(field) ?? ValueText.Of(values[field]))),
        ];
    }
}
