using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Impacts;

/// <summary>Declares the boulder that strikes a pipe, and the damage that the pipe may take.</summary>
internal sealed class ImpactInputs
{
    public const double Gravity = 9.80665;

    private readonly Field diameter;
    private readonly Field mass;
    private readonly Field velocity;
    private readonly Field dentLimit;
    private readonly Field rotationConstant;

    public ImpactInputs(Declaration declaration, string exampleVelocity)
    {
        diameter = declaration.Input(
            "impactor_diameter",
            Unit.Millimeter,
            "Diameter of the boulder or its nose, D0",
            Bounds.Positive,
            example: "1 m"
        );
        mass = ImpactorInputs.Mass(declaration, diameter);
        velocity = ImpactorInputs.Velocity(declaration, exampleVelocity);

        var usual = DamageLimits.Default;
        dentLimit = declaration.Input(
            "dent_limit",
            Unit.None,
            "Allowed dent as a share of D; set it to your design code",
            new Bounds(0, 1, ExcludesMin: true),
            usual.DentLimit
        );
        rotationConstant = declaration.Input(
            "rotation_constant",
            Unit.None,
            "The allowed hinge rotation in radians is this divided by D/t; set it to your design code",
            Bounds.Positive,
            usual.RotationConstant
        );
    }

    public Impactor Impactor(Case values) => new(values.Si(mass), values.Si(diameter), values.Si(velocity));

    public DamageLimits Limits(Case values) => new(values[dentLimit], values[rotationConstant]);
}
