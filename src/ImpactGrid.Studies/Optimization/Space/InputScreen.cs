using ImpactGrid.Solvers;
using ImpactGrid.Studies.Conditions;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>The constraints that name inputs alone, with what it takes to work out a case's inputs.</summary>
/// <param name="Tests">For each constraint of the goal; null where it needs a solved case.</param>
internal sealed record InputConditions(Solver Model, Case Template, CaseTest?[] Tests);

/// <summary>
/// Tests one group's designs against the conditions on inputs, without solving them. The rows are judged again later,
/// so it need not see every scenario and draw. It is for one thread.
/// </summary>
internal sealed class InputScreen(InputConditions conditions, CaseMaker cases, int group)
{
    private const int MostScenarios = 32;

    private readonly Case values = new(conditions.Template.Numbers.Length);
    private readonly int scenarios = ScenariosSeen(cases);

    /// <summary>Whether a design that it admits is sure to meet those conditions.</summary>
    public bool IsExact => cases.Scatter is null && scenarios == cases.Scenarios.Count;

    public static int ScenariosSeen(CaseMaker cases) => (int)Math.Min(cases.Scenarios.Count, MostScenarios);

    public bool Covers(int constraint) => conditions.Tests.ElementAtOrDefault(constraint) is not null;

    /// <summary>Zero only where no condition is broken.</summary>
    public double Shortfall(double[] design)
    {
        var shortfall = 0.0;
        for (var scenario = 0; scenario < scenarios; scenario++)
        {
            Complete(design, scenario);
            foreach (var test in conditions.Tests)
            {
                if (test?.Holds(values) == false)
                {
                    shortfall += Math.Clamp(-test.Margin(values), double.Epsilon, 1e9);
                }
            }
        }

        return shortfall;
    }

    public double Margin(int constraint, double[] design)
    {
        var least = double.PositiveInfinity;
        for (var scenario = 0; scenario < scenarios; scenario++)
        {
            Complete(design, scenario);
            least = Math.Min(least, conditions.Tests[constraint]!.Margin(values));
        }

        return least;
    }

    /// <param name="scenario">Counts those that it sees, which are spread from the first to the last.</param>
    private void Complete(double[] design, int scenario)
    {
        values.Reset(conditions.Template);
        var spread = scenario * (cases.Scenarios.Count - 1) / Math.Max(1, scenarios - 1);
        cases.Fill(group, (int)spread, 0, design, values);
        conditions.Model.Complete(values);
    }
}
