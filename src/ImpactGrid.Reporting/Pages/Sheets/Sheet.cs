using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Optimization.Goals;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>What a calculation sheet shows.</summary>
/// <param name="Inputs">Each remark says where the value came from.</param>
/// <param name="Outputs">A remark is the value as worked out now, where that is set beside the stored one.</param>
internal sealed record Sheet(
    IReadOnlyList<SheetValue> Inputs,
    IReadOnlyList<SheetValue> Outputs,
    IReadOnlyList<Warning> Warnings,
    string? UnsolvedReason,
    Working Working
)
{
    public IReadOnlyList<SheetValue> Labels { get; init; } = [];

    /// <summary>The study's own formulas, with this case's values.</summary>
    public IReadOnlyList<WorkedFormula> Formulas { get; init; } = Working.Formulas;

    /// <summary>What the reader must know about where the sheet's numbers come from.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    public ConditionTest? FailureTest { get; init; }

    /// <summary>Null unless the case is from an optimization.</summary>
    public GoalTest? GoalTest { get; init; }

    /// <summary>Null unless the case is one of several that judge a design.</summary>
    public Scenarios? Scenarios { get; init; }

    /// <summary>The built-in solver's utilization, whose limit is 1; null where it gives none.</summary>
    public double? Utilization { get; init; }

    /// <summary>The names of the outputs that an engineer asks about first.</summary>
    public IReadOnlyList<string> Leading { get; init; } = [];

    public MethodEvidence? Evidence { get; init; }

    /// <summary>Only a built-in solver's output of this name is known to have a limit of 1.</summary>
    public static Field? UtilizationOf(Solver solver) =>
        MethodEvidence.Of(solver.Name) is null ? null : solver.Declaration.Find("utilization");

    /// <param name="layout">Of the study that the case is from, if any.</param>
    public static Sheet Of(SolvedCase solved, RunLayout? layout)
    {
        SheetValue ValueOf(Field field, string remark) =>
            new(field.Name, solved.Show(field)!, field.Unit.Symbol, field.Description, remark);
        var outputs = solved.Solver.Declaration.Outputs.Where(output =>
            solved.Values.UnsolvedReason is null && solved.Values.Has(output)
        );
        var isBuiltIn = SolverCatalog.IsBuiltIn(solved.Solver.Name, solved.Solver.Version);
        var utilization = isBuiltIn ? UtilizationOf(solved.Solver) : null;
        var sheet = new Sheet(
            [.. solved.Inputs.Select(input => ValueOf(input, solved.OriginOf(input)))],
            [.. outputs.Select(output => ValueOf(output, ""))],
            [.. solved.Warnings],
            solved.Values.UnsolvedReason,
            solved.Working
        )
        {
            Utilization = utilization is not null && solved.Values.Has(utilization) ? solved.Values[utilization] : null,
            Leading = [.. solved.Solver.Declaration.Leading.Select(output => output.Name)],
            Evidence = isBuiltIn ? MethodEvidence.Of(solved.Solver.Name) : null,
        };
        return layout is null
            ? sheet
            : sheet.TestedBy(layout, CaseValues.Of(solved)) with
            {
                Scenarios = Scenarios.Unseen(layout),
            };
    }

    /// <summary>The sheet with its study's failure condition and constraints tried.</summary>
    public Sheet TestedBy(RunLayout layout, CaseValues values) =>
        UnsolvedReason is not null
            ? this
            : this with
            {
                FailureTest = ConditionTest.Of(layout.Failure, values),
                GoalTest = Goal.Of(layout.Design) is { } goal ? GoalTest.Of(goal, values) : null,
            };
}

internal sealed record SheetValue(string Name, string Value, string Unit, string Description, string Remark);
