using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Studies.Tests.Reading;

/// <summary>Has one of each kind of input, and arithmetic that a test can do in its head.</summary>
internal sealed class ToySolver : Solver
{
    private readonly Field span;
    private readonly Field rise;
    private readonly Field area;

    public ToySolver(string version = "1")
        : base("toy", "Multiplies a span by a rise.")
    {
        Version = version;
        var d = Declaration;
        span = d.Input("span", Unit.Millimeter, "Span", Bounds.Positive, example: "[1 m, 2 m]");
        rise = d.Output(d.Input("rise", Unit.Millimeter, "Rise", Bounds.Positive));
        var ratio = d.Input("rise_ratio", Unit.None, "Rise over span", Bounds.Positive, @default: 0.25, optional: true);
        d.OneOf(rise, ratio);
        d.Derive(rise, [ratio, span], values => values[ratio] * values[span]);
        d.Derive(ratio, [rise, span], values => values[rise] / values[span]);
        d.Input(new Field("pipe", FieldKind.Pipe, Unit.None, "Size") { Optional = true });
        d.Input("diameter", Unit.Millimeter, "Diameter", Bounds.Positive, optional: true);
        d.Input("thickness", Unit.Millimeter, "Thickness", Bounds.Positive, optional: true);
        d.Input("velocity", Unit.MeterPerSecond, "Velocity", Bounds.NotNegative, @default: 1);
        d.Input(
            new Field("elements", FieldKind.Integer, Unit.None, "Elements")
            {
                Default = 20,
                Bounds = new Bounds(1, 1000),
            }
        );
        d.Choice("support", "Support", "fixed", "half-fixed");
        d.Input(
            new Field("record", FieldKind.File, Unit.None, "Record") { Optional = true, ReadFile = TextDecoder.Decode }
        );
        area = d.Output("area", Unit.Of("mm2"), "Span times rise");
    }

    public override string Version { get; }

    public override double SecondsPerCase => 1e-7;

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        values[area] = values[span] * values[rise];
        return null;
    }
}
