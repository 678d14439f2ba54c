using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Reading;

/// <summary>
/// Reads <c>failure</c> and <c>where</c>. They come after the design, because they can name its labels.
/// </summary>
internal sealed class ConditionReader
{
    private readonly MapReader top;

    public ConditionReader(MapReader top, ModelReader model, Design? design, IDesignMethod? method)
    {
        this.top = top;
        var scope = new Lazy<FormulaScope>(() => model.Scope(design?.Labels, design?.Varied));
        Failure = top.Read("failure", node => scope.Value.ReadCondition(node.AsText()).WithOutputFirst());
        if (top.Has("where") && method is { TakesWhere: false })
        {
            top.Refuse(
                "where",
                $"where is for grids and tables, since leaving cases out would distort {method.Name}. "
                    + "Narrow the ranges instead, or in optimize use subject_to."
            );
            return;
        }

        Where = top.Read("where", node => scope.Value.ReadCondition(node.AsText(), inputsOnly: true));
        model.Model.Where = Where is null ? null : scope.Value.TestOf(Where);
    }

    public Condition? Failure { get; }

    public Condition? Where { get; }

    public void RefuseEmptyColumns(RunLayout layout)
    {
        RefuseEmptyColumns("failure", Failure, layout);
        RefuseEmptyColumns("where", Where, layout);
    }

    private void RefuseEmptyColumns(string key, Condition? condition, RunLayout layout)
    {
        var columns = condition?.Columns.Select(name => layout.Find(name)!) ?? [];
        if (
            columns.FirstOrDefault(column => column is { Varies: false, FixedNumber: null, FixedText: null }) is
            { } empty
        )
        {
            top.Refuse(
                key,
                $"{empty.Field} has no value in this study, so the condition could never hold. "
                    + "Give it one, or compare something else."
            );
        }
    }
}
