using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.BuriedPipes;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>Declares the two things that can strain the wall: a logger's record, or a ring that is squashed.</summary>
internal sealed class DriveInputs
{
    /// <summary>Between neighboring stations of the ring.</summary>
    public const double StationAngle = Math.PI / 4;

    private readonly Field record;
    private readonly Field strainScale;
    private readonly Field timeScale;
    private readonly Field smoothing;
    private readonly Field change;
    private readonly Field velocity;

    public DriveInputs(Declaration declaration)
    {
        record = declaration.Input(
            new Field(
                "record",
                FieldKind.File,
                Unit.None,
                "A logger's table of wall strains; or give diameter_change and velocity"
            )
            {
                Optional = true,
                ReadFile = StrainRecord.Read,
            }
        );
        strainScale = declaration.Input(
            "strain_scale",
            Unit.None,
            "Record: multiplies its strains",
            Bounds.Any,
            1,
            optional: true
        );
        timeScale = declaration.Input(
            "time_scale",
            Unit.None,
            "Record: multiplies its times",
            Bounds.Positive,
            1,
            optional: true
        );
        smoothing = declaration.Input(
            new Field(
                "moving_average",
                FieldKind.Integer,
                Unit.None,
                "Record: rows in a centered average of its strains; odd, and 1 is none"
            )
            {
                Bounds = new(1, 1001),
                Default = 1,
                Optional = true,
            }
        );
        change = declaration.Input(
            "diameter_change",
            Unit.Millimeter,
            "Ring: how far the vertical diameter shortens",
            Bounds.Positive,
            example: "{from: 2 mm, to: 10 mm, step: 2 mm}",
            optional: true
        );
        velocity = declaration.Input(
            "velocity",
            Unit.MeterPerSecond,
            "Ring: how fast it shortens",
            Bounds.Positive,
            example: "[0.01 m/s, 1 m/s]",
            optional: true
        );
        foreach (var part in new[] { record, strainScale, timeScale, smoothing })
        {
            declaration.OneOf(change, part);
        }

        declaration.OneOf(record, velocity);
        declaration.Rules.Add(given =>
            given(record) || (given(change) && given(velocity))
                ? null
                : "Nothing strains the wall. Give a record, or both diameter_change and velocity."
        );
    }

    /// <summary>The ring's shortening as a share of its diameter; 0 for a record.</summary>
    public double Squash(Case values, PipeSection pipe) => values.Has(change) ? values.Si(change) / pipe.Diameter : 0;

    public string? FindImpossible(Case values, PipeSection pipe) =>
        values.Si(change) >= pipe.Diameter - 2 * pipe.Thickness
            ? "diameter_change must be less than the inside diameter"
        : values[smoothing] % 2 == 0 ? "moving_average must be an odd number of rows"
        : null;

    public StrainRecord Read(Case values, PipeSection pipe, SolveContext context)
    {
        if (values.Text(record) is not { } name)
        {
            return SquashedRing(pipe, values.Si(change), values.Si(velocity));
        }

        var read = (StrainRecord)context.Files[name];
        StrainHistory Prepare(StrainHistory history) =>
            history.Smoothed((int)values[smoothing]).Scaled(values[strainScale], values[timeScale]);
        return read with
        {
            Stations = [.. read.Stations.Select(station => station with { History = Prepare(station.History) })],
        };
    }

    private static StrainRecord SquashedRing(PipeSection pipe, double change, double velocity)
    {
        Station StationAt(int index) =>
            new(
                $"s{index + 1}",
                StrainHistory.OfRing(pipe.Diameter, pipe.Thickness, change, velocity, index * StationAngle)
            );

        const string Remark =
            "The stations s1 to s5 lie 45° apart, from the crown to the invert. "
            + "The ring's shape is prescribed: it has no soil and no axial force.";
        return new StrainRecord([.. Enumerable.Range(0, 5).Select(StationAt)], [Remark]);
    }
}
