using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Reporting.Pages.Sheets;

/// <summary>What a calculation sheet shows.</summary>
/// <param name="Inputs">Each remark says where the value came from.</param>
/// <param name="Outputs">A remark is the value as worked out now, where that is set beside the stored one.</param>
/// <param name="Failure">Why the case could not be solved.</param>
internal sealed record Sheet(
    IReadOnlyList<SheetValue> Inputs,
    IReadOnlyList<SheetValue> Outputs,
    IReadOnlyList<Warning> Warnings,
    string? Failure,
    Working Working
)
{
    public IReadOnlyList<SheetValue> Labels { get; init; } = [];

    /// <summary>The study's own formulas, with this case's values.</summary>
    public IReadOnlyList<WorkedFormula> Formulas { get; init; } = Working.Formulas;

    /// <summary>What the reader must know about where the sheet's numbers come from.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];

    /// <summary>The study's failure condition, and whether this case meets it.</summary>
    public (string Condition, bool Holds)? Verdict { get; init; }

    public static Sheet Of(SolvedCase solved)
    {
        SheetValue ValueOf(Field field, string remark) =>
            new(field.Name, solved.Show(field)!, field.Unit.Symbol, field.Description, remark);
        var outputs = solved.Solver.Declaration.Outputs.Where(output =>
            solved.Values.UnsolvedReason is null && solved.Values.Has(output)
        );
        return new Sheet(
            [.. solved.Inputs.Select(input => ValueOf(input, solved.OriginOf(input)))],
            [.. outputs.Select(output => ValueOf(output, ""))],
            [.. solved.Warnings],
            solved.Values.UnsolvedReason,
            solved.Working
        );
    }
}

internal sealed record SheetValue(string Name, string Value, string Unit, string Description, string Remark);
