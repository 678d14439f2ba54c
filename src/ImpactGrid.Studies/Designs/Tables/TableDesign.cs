using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>A case for each row of a table, in order.</summary>
/// <param name="patterns">The different sets of inputs that its rows fill in.</param>
internal sealed class TableDesign(
    int rows,
    InputColumn[] inputs,
    LabelColumn[] labels,
    int firstLabelSlot,
    IReadOnlyList<IReadOnlyList<Field>> patterns
) : IndexedDesign
{
    public override long Count => rows;

    public override IReadOnlyList<Field> Varied { get; } = [.. inputs.SelectMany(input => input.Slot.Sets).Distinct()];

    public override IReadOnlyList<IReadOnlyList<Field>> Patterns => patterns;

    public override IReadOnlyList<Field> Labels { get; } =
    [
        .. labels.Select(
            (label, index) =>
                new Field(label.Name, FieldKind.Text, Unit.None, "A label from the table of cases.")
                {
                    Slot = firstLabelSlot + index,
                }
        ),
    ];

    public override void Fill(long index, Case values)
    {
        foreach (var input in inputs)
        {
            input.Apply((int)index, values);
        }

        for (var label = 0; label < labels.Length; label++)
        {
            values.Texts[firstLabelSlot + label] = labels[label].Texts[(int)index];
        }
    }

    public override DesignRecord Describe() =>
        new("table", [.. inputs.Select(input => new Factor(input.Field.Name, input.Field.Column, null))]);
}
