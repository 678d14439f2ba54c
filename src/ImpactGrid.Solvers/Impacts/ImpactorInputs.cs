using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>Declares an impactor's mass and speed, each with its other way of being given.</summary>
internal static class ImpactorInputs
{
    /// <summary>The mass, or else that of a sphere of this diameter.</summary>
    public static Field Mass(Declaration declaration, Field diameter, string? example = null)
    {
        var density = declaration.Input(
            "impactor_density",
            Unit.KilogramPerCubicMeter,
            "Density of a spherical boulder, for its mass",
            Bounds.Positive,
            2600,
            optional: true
        );
        var mass = declaration.Input(
            "impactor_mass",
            Unit.Kilogram,
            "Mass of the impactor, M",
            Bounds.Positive,
            example: example
        );
        declaration.OneOf(mass, density);
        declaration.Derive(mass, [diameter, density], values => values.Si(density) * SphereVolume(values.Si(diameter)));
        return mass;
    }

    /// <summary>The velocity, or else that of a free fall.</summary>
    public static Field Velocity(Declaration declaration, string example)
    {
        var drop = declaration.Input(
            "drop_height",
            Unit.Millimeter,
            "Height of a free fall, for the velocity",
            Bounds.NotNegative,
            optional: true
        );
        var velocity = declaration.Input(
            "velocity",
            Unit.MeterPerSecond,
            "Speed at first contact, V",
            Bounds.NotNegative,
            example: example
        );
        declaration.OneOf(velocity, drop);
        declaration.Derive(velocity, [drop], values => Math.Sqrt(2 * ImpactInputs.Gravity * values.Si(drop)));
        return velocity;
    }

    private static double SphereVolume(double diameter) => Math.PI / 6 * diameter * diameter * diameter;
}
