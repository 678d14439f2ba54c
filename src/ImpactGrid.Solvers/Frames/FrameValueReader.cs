using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.Frames;

/// <summary>
/// Reads the values of one joint or member. A formula becomes an input of the solver, such as <c>joint_b_x</c>, so
/// that the study checks it, computes it and stores it like any other. A problem goes to the section's list.
/// </summary>
/// <param name="kind">"joint" or "member".</param>
internal sealed class FrameValueReader(
    SolverSection section,
    Declaration declaration,
    MapReader keys,
    string kind,
    string name
)
{
    private string Owner => $"{kind} {name}";

    /// <summary>0 if the key is left out.</summary>
    public DescribedNumber Number(string key, Unit unit, Bounds bounds, string meaning) =>
        keys.Read(key, node => Number(node, key, NumberField(key, unit, bounds, meaning)));

    public (DescribedNumber X, DescribedNumber Y) Point(string key) => keys.Read(key, node =>
        {
            if (node.AsList() is not [var x, var y])
            {
                throw new BadInputException(
                    "Write two coordinates, as in [0 m, 3 m]. A formula that holds a comma needs quotes here."
                );
            }

            return (
                Number(x, key, NumberField("x", Unit.Millimeter, Bounds.Any, "x")),
                Number(y, key, NumberField("y", Unit.Millimeter, Bounds.Any, "y"))
            );
        });

    public (DescribedNumber Diameter, DescribedNumber Thickness) Pipe(string key) => keys.Read(key, node =>
        {
            if (SolverSection.IsFormula(node))
            {
                var pipe = declaration.Pipe(InputName(key), $"Pipe of {Owner}");
                section.SetByFormula(pipe, node, keys.PathOf(key));
                return (DescribedNumber.From(pipe.Parts!.Diameter), DescribedNumber.From(pipe.Parts.Thickness));
            }

            var size = PipeSize.Parse(TypedText(node));
            var millimeter = Unit.Millimeter.InSi;
            return (new DescribedNumber(size.Diameter * millimeter), new DescribedNumber(size.Thickness * millimeter));
        });

    /// <summary>The yield stress of the grade under this key.</summary>
    public DescribedNumber Grade(string key) => keys.Read(key, node =>
        {
            var grade = new Field(InputName(key), FieldKind.Choice, Unit.None, $"Grade of {Owner}")
            {
                Choices = SteelInputs.GradeNames,
            };
            if (!SolverSection.IsFormula(node))
            {
                var typed = new InputSlot(declaration, grade).Parse(TypedText(node));
                return new DescribedNumber(SteelInputs.MegapascalsOf(typed.Number) * Unit.Megapascal.InSi);
            }

            section.SetByFormula(declaration.Input(grade), node, keys.PathOf(key));
            var stress = declaration.Input(
                NumberField("yield_stress", Unit.Megapascal, Bounds.Positive, "Yield stress")
            );
            declaration.Derive(stress, [grade], values => SteelInputs.MegapascalsOf(values[grade]));
            return DescribedNumber.From(stress);
        });

    private static string TypedText(YamlNode node) =>
        node is YamlScalar
            ? node.AsText()
            : throw new BadInputException(
                "Write one value here. To vary it, put the values under variables and name the variable, as in =front."
            );

    private DescribedNumber Number(YamlNode node, string key, Field field)
    {
        if (SolverSection.IsFormula(node))
        {
            section.SetByFormula(declaration.Input(field), node, keys.PathOf(key));
            return DescribedNumber.From(field);
        }

        var slot = new InputSlot(declaration, field);
        return new DescribedNumber(slot.RequireWithinBounds(slot.Parse(TypedText(node))).Number * field.Unit.InSi);
    }

    private Field NumberField(string part, Unit unit, Bounds bounds, string meaning) =>
        new(InputName(part), FieldKind.Number, unit, $"{meaning} of {Owner}") { Bounds = bounds };

    // The prefix keeps it apart from the variable that a user would write, such as arch_rise for a member named arch.
    private string InputName(string part) => $"{kind}_{FrameDescription.KeyOf(name)}_{part}";
}
