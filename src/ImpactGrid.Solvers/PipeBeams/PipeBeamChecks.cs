using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.PipeBeams;

/// <summary>The two worked examples of Hoshikawa et al., beside ours.</summary>
internal static class PipeBeamChecks
{
    private const double KgfPerCm2 = ImpactInputs.Gravity * 1e4;
    private const double Tonf = ImpactInputs.Gravity * 1e3;

    /// <summary>The paper prints two or three digits.</summary>
    private const double Printed = 0.02;

    /// <summary>The stated accuracy of our fit to the paper's dent strains.</summary>
    private const double StrainFit = 0.1;

    private const string Times =
        "ours is the limit of Appendix II as its steps shrink; the paper does not give its steps";
    private const string BeamRate = "eq. 22 does not give the rates of Table 4";
    private const string LimitLoad = "the paper's own eq. 2 gives 14.3 and 17.2 tonf at its limit dent of 62 mm";
    private const string LimitDent = "eqs. 2 and 24 with the ellipse meet at 176 mm";
    private const string DentStrain =
        "our fit is within 10% at the paper's dent; the dent at the static yield stress is deeper";
    private const string ThickWall =
        "the dent law is fitted to all of Table 3, and is too strong for its thickest pipe";

    private static readonly (string Source, string Quantity, double Percent, string Reason)[] Mismatches =
    [
        ("Example 1", "static collapse load", 3.10, LimitLoad),
        ("Example 1", "dynamic collapse load", 2.73, LimitLoad),
        ("Table 4", "denting time at 2 m/s", 4.75, Times),
        ("Table 4", "denting time at 4 m/s", 11.87, Times),
        ("Table 4", "denting time at 6 m/s", 3.33, Times),
        ("Table 4", "beam strain rate at 6 m/s", 503.17, BeamRate),
        ("Table 4", "beam stress ratio at 6 m/s", 2.99, BeamRate),
        ("Table 4", "beam strain rate at 8 m/s", 351.31, BeamRate),
        ("Table 4", "beam stress ratio at 8 m/s", 1.72, BeamRate),
        ("Table 9", "response time at 2 m/s", 4.75, Times),
        ("Table 9", "response time at 4 m/s", 11.87, Times),
        ("Table 9", "bending time at 6 m/s", 2.06, Times),
        ("Table 9", "response time at 6 m/s", 2.74, Times),
        ("Table 9", "bending time at 8 m/s", 3.82, Times),
        ("Table 9", "response time at 8 m/s", 3.18, Times),
        ("Example 2", "limit dent", -4.94, LimitDent),
        ("Table 6", "dent strain at a 1 m drop", 15.61, DentStrain),
        ("Table 6", "denting time at a 1 m drop", 4.98, Times),
        ("Table 6", "denting time at a 2 m drop", 3.90, Times),
        ("Table 6", "denting time at a 5 m drop", 4.36, Times),
        ("Table 3", "K of 114.3x6.0, static", 15.35, ThickWall),
        ("Table 3", "K of 114.3x6.0, fast", 24.48, ThickWall),
    ];

    private static readonly PipeBeam Small = new(new(0.1143, 0.0035), 0.8, 4400 * KgfPerCm2);
    private static readonly PipeBeam Large = new(new(0.508, 0.0127), 3, 4600 * KgfPerCm2)
    {
        Support = BeamSupport.Simple,
    };

    public static IEnumerable<PaperCheck> All() =>
        KnownMismatch.Mark(
            [
                .. Example1Limits(),
                .. Table4(),
                .. Table4Beam(),
                .. Table5(),
                .. Table9(),
                Example2Limit(),
                .. Table6(),
                .. Table7(),
                .. Table3(),
            ],
            Mismatches
        );

    private static Impactor Weight(double velocity) => new(400, 0.22, velocity);

    private static Impactor Dropped(double height) => new(1730, 0.75, Math.Sqrt(2 * ImpactInputs.Gravity * height));

    private static ImpactResponse Static(PipeBeam beam, Impactor impactor) =>
        (beam with { StrainRate = StrainRate.None }).Strike(impactor);

    private static IEnumerable<PaperCheck> Example1Limits()
    {
        var response = Small.Strike(Weight(8));
        yield return new("Example 1", "limit dent", "mm", 62, response.LimitDent * 1e3, Printed);
        yield return new(
            "Example 1",
            "static collapse load",
            "tonf",
            13.7,
            Static(Small, Weight(8)).CollapseLoad / Tonf,
            Printed
        );
        yield return new("Example 1", "dynamic collapse load", "tonf", 16.5, response.CollapseLoad / Tonf, Printed)
        {
            Measured = 16.5,
        };
        yield return new(
            "Example 1",
            "energy of the limit dent",
            "tonf*cm",
            58.0,
            response.LimitEnergy / Tonf * 100,
            Printed
        );
    }

    private static IEnumerable<PaperCheck> Table4()
    {
        (int Velocity, double Strain, double Time, double Rate, double Ratio)[] dents =
        [
            (2, 0.028, 17.7, 1.58, 1.21),
            (4, 0.045, 17.9, 2.51, 1.22),
            (6, 0.052, 11.6, 4.48, 1.23),
            (8, 0.052, 8.1, 6.42, 1.23),
        ];
        return dents.SelectMany(row =>
            DentRates(
                "Table 4",
                $"{row.Velocity} m/s",
                Small,
                Weight(row.Velocity),
                (row.Strain, row.Time, row.Rate, row.Ratio)
            )
        );
    }

    private static IEnumerable<PaperCheck> Table4Beam()
    {
        foreach (var (velocity, rate, ratio) in new[] { (6, 2.11, 1.21), (8, 3.76, 1.23) })
        {
            var ours = Small.MeanStrainRates(Weight(velocity)).Bending;
            yield return new("Table 4", $"beam strain rate at {velocity} m/s", "1/s", rate, ours, Printed);
            yield return new("Table 4", $"beam stress ratio at {velocity} m/s", "", ratio, StressRatio.At(ours), 0.01);
        }
    }

    private static IEnumerable<PaperCheck> Table5()
    {
        (int Velocity, double Dent, double Beam, double MeasuredDent, double MeasuredBeam)[] rows =
        [
            (2, 21, 0, 16.5, 3.5),
            (4, 45, 0, 36.5, 8.5),
            (6, 62, 9, 55, 19),
            (8, 62, 44, 59, 52.5),
        ];
        foreach (var (velocity, dent, beam, measuredDent, measuredBeam) in rows)
        {
            var ours = Small.Strike(Weight(velocity));
            yield return new("Table 5", $"dent at {velocity} m/s", "mm", dent, ours.Dent * 1e3, Printed)
            {
                Measured = measuredDent,
            };

            // The paper rounds to whole millimeters, which is more than 2% of 9 mm.
            var tolerance = beam == 0 ? 0 : Printed + 0.5 / beam;
            yield return new(
                "Table 5",
                $"beam displacement at {velocity} m/s",
                "mm",
                beam,
                ours.MemberDisplacement * 1e3,
                tolerance
            )
            {
                Measured = measuredBeam,
            };
            yield return new(
                "Table 5",
                $"total displacement at {velocity} m/s",
                "mm",
                dent + beam,
                ours.TotalDisplacement * 1e3,
                Printed
            )
            {
                Measured = measuredDent + measuredBeam,
            };
        }
    }

    /// <summary>Its denting times are those of Table 4.</summary>
    private static IEnumerable<PaperCheck> Table9()
    {
        foreach (
            var (velocity, beam, total, measured) in new[]
            {
                (2, 0, 17.7, 21.4),
                (4, 0, 17.9, 22.1),
                (6, 10.0, 21.6, 25.1),
                (8, 17.7, 25.8, 27.8),
            }
        )
        {
            var ours = Static(Small, Weight(velocity));
            yield return new(
                "Table 9",
                $"bending time at {velocity} m/s",
                "ms",
                beam,
                (ours.ResponseTime - ours.DentTime) * 1e3,
                Printed
            );
            yield return new(
                "Table 9",
                $"response time at {velocity} m/s",
                "ms",
                total,
                ours.ResponseTime * 1e3,
                Printed
            )
            {
                Measured = measured,
            };
        }
    }

    private static PaperCheck Example2Limit() =>
        new("Example 2", "limit dent", "mm", 185, Static(Large, Dropped(5)).LimitDent * 1e3, Printed);

    private static IEnumerable<PaperCheck> Table6()
    {
        (int Height, double Strain, double Time, double Rate, double Ratio)[] rows =
        [
            (1, 0.017, 20, 0.87, 1.20),
            (2, 0.025, 21, 1.20, 1.21),
            (3, 0.029, 22, 1.32, 1.21),
            (5, 0.036, 22, 1.61, 1.21),
        ];
        return rows.SelectMany(row =>
            DentRates(
                "Table 6",
                $"a {row.Height} m drop",
                Large,
                Dropped(row.Height),
                (row.Strain, row.Time, row.Rate, row.Ratio)
            )
        );
    }

    private static IEnumerable<PaperCheck> Table7()
    {
        foreach (var (height, paper, measured) in new[] { (1, 51, 26), (2, 76, 55), (3, 95, 79), (5, 126, 124) })
        {
            var ours = Large.Strike(Dropped(height)).TotalDisplacement * 1e3;
            yield return new("Table 7", $"total displacement at a {height} m drop", "mm", paper, ours, Printed)
            {
                Measured = measured,
            };
        }
    }

    private static IEnumerable<PaperCheck> DentRates(
        string table,
        string at,
        PipeBeam beam,
        Impactor impactor,
        (double Strain, double Time, double Rate, double Ratio) paper
    )
    {
        var (time, rate) = (Static(beam, impactor).DentTime, beam.MeanStrainRates(impactor).Dent);
        yield return new(table, $"dent strain at {at}", "", paper.Strain, rate * time, StrainFit);
        yield return new(table, $"denting time at {at}", "ms", paper.Time, time * 1e3, Printed);
        yield return new(table, $"dent strain rate at {at}", "1/s", paper.Rate, rate, StrainFit);
        yield return new(table, $"dent stress ratio at {at}", "", paper.Ratio, StressRatio.At(rate), 0.01);
    }

    /// <summary>The thickest pipe that the paper tested, at D/t = 19, with its K for β = 0.8.</summary>
    private static IEnumerable<PaperCheck> Table3()
    {
        var ours = (Small with { Pipe = new(0.1143, 0.006) }).Strike(Weight(1)).DentCurve.K;
        yield return new("Table 3", "K of 114.3x6.0, static", "", 150, ours, Printed);
        yield return new("Table 3", "K of 114.3x6.0, fast", "", 139, ours, Printed);
    }
}
