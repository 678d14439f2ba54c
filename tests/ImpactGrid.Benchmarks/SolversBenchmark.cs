using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Numerics;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace ImpactGrid.Benchmarks;

/// <summary>
/// What one case of the pipe solvers costs on one core, and what MathNet would cost in their hot paths.
/// </summary>
internal sealed class SolversBenchmark : IBenchmark
{
    private const int Cases = 1000;

    private static readonly PipeSection Pipe = new(0.4064, 0.0127);

    public string Name => "solvers";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        yield return new("pipe-beam, a case", Time(Solving("pipe-beam")), "under 1 µs");
        yield return new("pipe-beam with the gourd, a case", Time(Solving("pipe-beam", section: DentShape.Gourd)));
        yield return new("arch, a case", Time(Solving("arch")), "under 20 µs");
        yield return new("arch-impact, a case", Time(Solving("arch-impact")), "under 100 µs");

        var curve = new DentCurve(DentLaw.Hoshikawa, Pipe, 1, 300e6);
        yield return new(
            "limit dent by the bracketed secant",
            Time(index => curve.Meet(new FixedBeam(index), Pipe.Bore, 1e-8).Depth),
            "MathNet's Brent: "
                + Time(index =>
                {
                    var beam = new FixedBeam(index);
                    return Brent.FindRoot(dent => (curve.LoadAt(dent) - beam.At(dent)) / 1e6, 0, Pipe.Bore, 1e-8);
                })
        );
        yield return new(
            "denting time from its table",
            Time(index => DentingTime.Factor(DentLaw.Hoshikawa, Math.Sqrt(1 - (double)index / Cases))),
            "MathNet's 16-point Gauss-Legendre: "
                + Time(index =>
                    Integrate.GaussLegendre(s => 1 / Math.Sqrt(1 - Math.Pow(s, 1.8) * index / Cases), 0, 1, 16)
                )
        );
    }

    /// <summary>Solves one of a fixed set of varied cases as a worker does, defaults and checks included.</summary>
    private static Func<int, double> Solving(string name, DentShape section = DentShape.Ellipse)
    {
        var solver = SolverCatalog.BuiltIn.Find(name)!;
        var random = new Random(1);
        var cases = new Case[Cases];
        (string Name, double Low, double High)[] ranges =
        [
            ("diameter", 300, 600),
            ("thickness", 10, 22),
            ("span", 2500, 8000),
            ("yield_stress", 235, 390),
            ("half_angle", 5, 90),
            ("impactor_diameter", 800, 2000),
            ("velocity", 2, 10),
            ("section", (int)section, (int)section),
        ];
        for (var index = 0; index < Cases; index++)
        {
            cases[index] = new Case(solver.Declaration.Fields.Count);
            foreach (var range in ranges.Where(range => solver.Declaration.Find(range.Name) is not null))
            {
                cases[index][solver.Declaration.Find(range.Name)!] =
                    range.Low + (range.High - range.Low) * random.NextDouble();
            }
        }

        var (values, load) = (new Case(solver.Declaration.Fields.Count), solver.Declaration.Find("collapse_load")!);
        return index =>
        {
            values.Reset(cases[index]);
            solver.Run(values, SolveContext.Empty);
            return values[load];
        };
    }

    /// <summary>
    /// Processor time and bytes for each call, over a second, after a second in which the JIT optimizes.
    /// </summary>
    private static string Time(Func<int, double> compute)
    {
        var cold = Enumerable.Range(0, Cases).Select(compute).ToArray();
        Repeat();
        var (microseconds, bytes) = Repeat();
        return $"{microseconds:G3} µs, {bytes:0} B";

        (double Microseconds, double Bytes) Repeat()
        {
            var (start, allocated, calls) = (
                Environment.CpuUsage.TotalTime,
                GC.GetAllocatedBytesForCurrentThread(),
                0L
            );
            for (; (Environment.CpuUsage.TotalTime - start).TotalSeconds < 1; calls += Cases)
            {
                for (var index = 0; index < Cases; index++)
                {
                    // A failed case is NaN and so differs too. Only here does the fully optimized code meet the first
                    // answers.
                    if (compute(index) != cold[index])
                    {
                        throw new InvalidOperationException(
                            $"Case {index} failed, or changed once its code was optimized."
                        );
                    }
                }
            }

            return (
                (Environment.CpuUsage.TotalTime - start).TotalMicroseconds / calls,
                (double)(GC.GetAllocatedBytesForCurrentThread() - allocated) / calls
            );
        }
    }

    /// <summary>The collapse load by the dent, for spans from 3 to 8 m.</summary>
    private readonly struct FixedBeam(int index) : IFunction
    {
        public double At(double x) =>
            4 * 300e6 * (Pipe.PlasticModulus + Ellipse.Modulus(Pipe, x)) / (3 + 5.0 * index / Cases);
    }
}
