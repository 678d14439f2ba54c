using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.ConcreteBeams;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.ConcreteBeams;

/// <summary>Declares the section that can be given in place of a beam's rigidity and mass.</summary>
internal sealed class SectionInputs
{
    private readonly Field width;
    private readonly Field depth;
    private readonly Field steelArea;
    private readonly Field steelDepth;
    private readonly Field concreteModulus;
    private readonly Field tensileStrength;
    private readonly Field steelModulus;
    private readonly Field prestress;
    private readonly Field eccentricity;

    public SectionInputs(Declaration declaration, Field rigidity, Field massPerLength)
    {
        Field Part(string name, Unit unit, string description, Bounds? bounds = null, double? usual = null)
        {
            var part = declaration.Input(
                name,
                unit,
                $"Section: {description}",
                bounds ?? Bounds.Positive,
                usual,
                optional: true
            );
            declaration.OneOf(rigidity, part);
            return part;
        }

        Field[] needed =
        [
            width = Part("width", Unit.Millimeter, "width of the rectangle"),
            depth = Part("depth", Unit.Millimeter, "overall depth"),
            steelArea = Part("steel_area", new Unit("mm2", 1e-6), "area of the tension steel"),
            steelDepth = Part("steel_depth", Unit.Millimeter, "from the top face to the center of that steel"),
            concreteModulus = Part("concrete_modulus", Unit.Gigapascal, "Young's modulus of the concrete"),
            tensileStrength = Part("tensile_strength", Unit.Megapascal, "tensile strength of the concrete"),
        ];
        steelModulus = Part("steel_modulus", Unit.Gigapascal, "Young's modulus of the steel", usual: 200);
        prestress = Part("prestress", Unit.Kilonewton, "prestressing force after losses, P", Bounds.NotNegative);
        eccentricity = Part(
            "prestress_eccentricity",
            Unit.Millimeter,
            "how far below mid-depth P acts, e; at the steel if left out",
            Bounds.Any
        );
        var density = Part(
            "concrete_density",
            Unit.KilogramPerCubicMeter,
            "density with the steel, for the mass",
            usual: 2500
        );
        declaration.OneOf(massPerLength, density);
        declaration.Derive(massPerLength, [width, depth, density], values =>
            values.Si(width) * values.Si(depth) * values.Si(density)
        );

        declaration.Rules.Add(given =>
        {
            if (given(rigidity))
            {
                return given(massPerLength)
                    ? null
                    : "flexural_rigidity needs the beam's mass. Give mass_per_length in kg/m or the like.";
            }

            if (needed.All(given))
            {
                return null;
            }

            var missing = string.Join(", ", needed.Where(part => !given(part)));
            return needed.Any(given)
                ? $"The section is incomplete. Give {missing} too."
                : "The beam's stiffness is missing. "
                    + $"Give flexural_rigidity and mass_per_length, or the section: {missing}.";
        });
        declaration.Rules.Add(given =>
            given(eccentricity) && !given(prestress)
                ? "prestress_eccentricity has no force to place. Give prestress, or remove it."
                : null
        );
    }

    public ConcreteSection Read(Case values) =>
        new()
        {
            Width = values.Si(width),
            Depth = values.Si(depth),
            SteelArea = values.Si(steelArea),
            SteelDepth = values.Si(steelDepth),
            ConcreteModulus = values.Si(concreteModulus),
            TensileStrength = values.Si(tensileStrength),
            SteelModulus = values.Si(steelModulus),
            Prestress = values.Has(prestress) ? values.Si(prestress) : 0,
            Eccentricity = values.Has(eccentricity) ? values.Si(eccentricity) : null,
        };
}
