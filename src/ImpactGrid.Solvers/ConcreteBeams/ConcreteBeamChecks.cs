using ImpactGrid.Mechanics.ConcreteBeams;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Verification;

namespace ImpactGrid.Solvers.ConcreteBeams;

/// <summary>
/// The tables of Ueda and Kojima beside ours. The paper omits the span and the mass; Table 7 implies 1100 mm and 68.9
/// kg/m.
/// </summary>
internal static class ConcreteBeamChecks
{
    private const double Kgf = ImpactInputs.Gravity;
    private const double Tonf = 1e3 * Kgf;

    /// <summary>The paper's three-digit rigidities and periods carry through to its results.</summary>
    private const double Printed = 0.012;

    private const double Exact = 1e-9;

    private const string Misprint = "Table 6 prints its calculated speeds ten times too small";
    private const string LowStiffness =
        "k1 / EI is the same for every beam of one span (eq. 38), "
        + "but this row's is 1.2% below that of the first rows";
    private const string Deflection = "the deflections printed for PB1 at 50 cm are not its printed loads over its k1";
    private const string MeasuredRigidity =
        "Table 7's EI was measured in a static test, "
        + "and is under half that of the fully cracked section, below which Branson's formula cannot go";

    private static readonly (string Source, string Quantity, double Percent, string Reason)[] Mismatches =
    [
        ("Table 6", "impact speed, 10 cm", 900.34, Misprint),
        ("Table 6", "impact speed, 40 cm", 900.34, Misprint),
        ("Table 6", "impact speed, 80 cm", 900.29, Misprint),
        ("Table 7", "modal stiffness, PB1 at 4 mm", 1.25, LowStiffness),
        ("Table 8", "deflection, PB1, 50 cm, h = 0.05", -1.39, Deflection),
        ("Table 8", "deflection, PB1, 50 cm, h = 0.10", 2.80, Deflection),
        ("Table 7", "EI of RA1 from its section", 122.25, MeasuredRigidity),
    ];

    private static readonly double[] Dampings = [0.05, 0.10, 0.15, 0.20];

    /// <summary>EI in 10⁸ kgf·cm², T1 in ms, k1 in kgf/cm. RB1's row repeats RA1's.</summary>
    private static readonly (string Beam, double Rigidity, double Period, double Stiffness)[] Table7 =
    [
        ("RA1 and RB1", 3.70, 10.6, 1.35e4),
        ("RA2", 1.85, 15.0, 6.77e3),
        ("PB1 at 1 mm", 9.43, 6.65, 3.45e4),
        ("PB1 at 2 mm", 6.65, 7.93, 2.43e4),
        ("PB1 at 3 mm", 5.36, 8.78, 1.98e4),
        ("PB1 at 4 mm", 4.51, 9.68, 1.63e4),
    ];

    /// <summary>
    /// Row for row with Table 7: the drop in cm, then loads in tonf and deflections in mm for each damping.
    /// </summary>
    private static readonly (string Beam, int Drop, double[] Loads, double[] Deflections)[] Table8 =
    [
        ("RA1 and RB1", 40, [4.71, 4.38, 4.08, 3.84], [3.48, 3.24, 3.03, 2.84]),
        ("RA2", 20, [2.35, 2.19, 2.04, 1.92], [3.47, 3.23, 3.01, 2.83]),
        ("PB1", 10, [3.75, 3.49, 3.25, 3.06], [1.08, 1.01, 0.94, 0.89]),
        ("PB1", 30, [5.44, 5.06, 4.71, 4.44], [2.23, 2.08, 1.93, 1.82]),
        ("PB1", 50, [6.34, 5.90, 5.50, 5.17], [3.27, 2.92, 2.78, 2.62]),
        ("PB1", 70, [6.82, 6.34, 5.91, 5.56], [4.18, 3.89, 3.62, 3.41]),
    ];

    public static IEnumerable<PaperCheck> All() =>
        KnownMismatch.Mark(
            [.. PeakForces(), .. Speeds(), .. FirstModes(), RigidityFromSection(), .. Responses(), .. ClosedForms()],
            Mismatches
        );

    private static ModalBeam Specimen(double rigidity) =>
        new()
        {
            Span = 1.1,
            MassPerLength = 68.9,
            FlexuralRigidity = rigidity * 1e4 * Kgf,
        };

    private static double Speed(int dropCm) => Math.Sqrt(2 * ImpactInputs.Gravity * dropCm / 100);

    private static IEnumerable<PaperCheck> PeakForces()
    {
        (PulseShape Shape, string Name, double[] Forces)[] rows =
        [
            (PulseShape.Rectangle, "rectangle", [4.3, 6.1, 8.6, 12.1]),
            (PulseShape.HalfSine, "half-sine", [6.7, 9.5, 13.5, 19.0]),
            (PulseShape.Triangle, "triangle", [8.6, 12.1, 17.1, 24.2]),
        ];
        return from row in rows
               from cell in row.Forces.Zip([10, 20, 40, 80], (force, drop) => (force, drop))
               let ours = new Pulse(30 * Speed(cell.drop), row.Shape).PeakForce!.Value / Tonf
               select new PaperCheck(
                   "Table 5",
                   $"peak force, {row.Name}, {cell.drop} cm",
                   "tonf",
                   cell.force,
                   ours,
                   Printed
               );
    }

    private static IEnumerable<PaperCheck> Speeds() =>
        from row in new (int Drop, double Paper, double Measured)[]
        {
            (10, 14.00, 141.9),
            (40, 28.00, 275.1),
            (80, 39.60, 395.5),
        }
        select new PaperCheck(
            "Table 6",
            $"impact speed, {row.Drop} cm",
            "cm/s",
            row.Paper,
            Speed(row.Drop) * 100,
            Printed
        )
        {
            Measured = row.Measured,
        };

    private static IEnumerable<PaperCheck> FirstModes()
    {
        foreach (var (name, rigidity, period, stiffness) in Table7)
        {
            yield return new("Table 7", $"period, {name}", "ms", period, Specimen(rigidity).Period * 1e3, Printed);
            yield return new(
                "Table 7",
                $"modal stiffness, {name}",
                "kgf/cm",
                stiffness,
                Specimen(rigidity).ModalStiffness / Kgf / 100,
                Printed
            );
        }
    }

    /// <summary>
    /// RA1 under its drop of 40 cm, from Tables 1 and 3. The depth of the steel is in a figure that our copy lacks, so
    /// it is taken as 170 mm.
    /// </summary>
    private static PaperCheck RigidityFromSection()
    {
        var section = new ConcreteSection
        {
            Width = 0.13,
            Depth = 0.2,
            SteelArea = 265e-6,
            SteelDepth = 0.17,
            ConcreteModulus = 1.9e5 * Kgf * 1e4,
            TensileStrength = 26 * Kgf * 1e4,
        };
        var measured = Specimen(3.70);
        var ours = section.Crack(measured, new Pulse(30 * Speed(40)));
        return new(
            "Table 7",
            "EI of RA1 from its section",
            "kN*m2",
            measured.FlexuralRigidity / 1e3,
            ours.FlexuralRigidity / 1e3,
            Printed
        );
    }

    private static IEnumerable<PaperCheck> Responses()
    {
        foreach (var (row, mode) in Table8.Zip(Table7))
        {
            foreach (var (column, h) in Dampings.Index())
            {
                var ours = (Specimen(mode.Rigidity) with { DampingRatio = h }).Respond(new Pulse(30 * Speed(row.Drop)));
                var at = $"{row.Beam}, {row.Drop} cm, h = {h:0.00}";
                yield return new(
                    "Table 8",
                    $"equivalent load, {at}",
                    "tonf",
                    row.Loads[column],
                    ours.EquivalentStaticLoad / Tonf,
                    Printed
                );
                yield return new(
                    "Table 8",
                    $"deflection, {at}",
                    "mm",
                    row.Deflections[column],
                    ours.MaxDeflection * 1e3,
                    Printed
                );
            }
        }
    }

    private static IEnumerable<PaperCheck> ClosedForms()
    {
        var beam = Specimen(3.70);
        var load = Math.Tau * ConcreteBeamWorking.DampingFactor(beam.DampingRatio) * 60 / beam.Period;
        yield return new(
            "eqs. 41 and 45",
            "equivalent load of 60 N·s on RA1",
            "kN",
            load / 1e3,
            beam.Respond(new Pulse(60)).EquivalentStaticLoad / 1e3,
            Exact
        );

        double Amplification(PulseShape shape, double periods)
        {
            var pulse = new Pulse(60, shape, periods * beam.Period);
            return (beam with { DampingRatio = 0 }).Respond(pulse).EquivalentStaticLoad / pulse.PeakForce!.Value;
        }

        yield return new(
            "closed form",
            "undamped half-sine at resonance: π/2 of static",
            "",
            Math.PI / 2,
            Amplification(PulseShape.HalfSine, 0.5),
            Exact
        );
        yield return new(
            "closed form",
            "undamped long rectangle: twice static",
            "",
            2,
            Amplification(PulseShape.Rectangle, 3),
            Exact
        );
        yield return new(
            "closed form",
            "undamped triangle of half a period: 4/π of static",
            "",
            4 / Math.PI,
            Amplification(PulseShape.Triangle, 0.5),
            Exact
        );
    }
}
