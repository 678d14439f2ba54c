using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.Solvers.Tests.Versions;

/// <summary>
/// Stored runs and caches trust that one version means one set of results. Each solver's are recorded beside this file,
/// as <c>NAME.vVERSION.csv</c>. After raising a version, run with IMPACTGRID_UPDATE_RESULTS=1 to record it; a recorded
/// version is never rewritten.
/// </summary>
public class SolverVersionTests
{
    private const string Section =
        "span=1.1m width=130mm depth=200mm steel_area=265mm2 steel_depth=170mm "
        + "concrete_modulus=19GPa tensile_strength=2.5MPa impactor_mass=30kg";
    private const string Frame =
        "column_height=150mm column_width=10mm column_depth=1.6mm beam_mass=3.55kg velocity=1m/s";
    private const string Boulder = "pipe=406.4x12.7 grade=STK490 impactor_diameter=1.2m drop_height=3m";

    /// <summary>For a solver that reads a section of the study.</summary>
    private const string Structure = """
        joints:
          A: {at: [0 m, 0 m], support: fixed}
          B: {at: [0 m, 4 m]}
          C: {at: [3 m, 0 m], support: pinned}
        members:
          post: {from: A, to: B, pipe: 406.4x12.7, line_load: 40 kN/m}
          brace: {from: B, to: C, pipe: 267.4x9.3, rise: 0.3 m}
        """;

    /// <summary>Routes that the cases in tests/reference do not take.</summary>
    private static readonly (string Solver, string Inputs)[] MoreCases =
    [
        ("arch", "pipe=267.4x6.0 grade=STK400 span=4.4m rise_ratio=0.25"),
        ("arch-dynamic", $"{Boulder} span=6m rise=1.5m load_position=0.3"),
        ("arch-dynamic", $"{Boulder} span=9m rise=0.6m support=pinned line_load=40kN/m wall_loss=1mm"),
        ("arch-dynamic", $"{Boulder} span=6m rise=3m wall_loss=8mm"),
        ("beam-dynamic", $"{Boulder} span=6m load_position=0.33"),
        ("beam-dynamic", $"{Boulder} span=6m support=simple axial=held line_load=20kN/m dent_effects=none"),
        ("beam-dynamic", $"{Boulder} span=2m support=cantilever load_position=1 displacements=small"),
        ("arch-impact", $"{Boulder} span=6m rise=1.5m load_position=0.3"),
        ("buried-pipe", "pipe=114.3x2 grade=STK500 youngs_modulus=205GPa diameter_change=15mm velocity=30m/s"),
        (
            "buried-pipe",
            "pipe=114.3x2 grade=STK400 youngs_modulus=205GPa record=wall-record.csv moving_average=5 fibers=21"
        ),
        ("concrete-beam", $"{Section} drop_height=40cm design_load=50kN"),
        ("concrete-beam", $"{Section} velocity=2m/s prestress=100kN pulse=half-sine modes=5"),
        ("frame", "member=post load_position=0.6 grade=STK490 impactor_diameter=1.2m velocity=8m/s"),
        ("ishigami", "x1=1 x2=-2 x3=3"),
        ("pipe-beam", $"{Boulder} span=3m section=gourd"),
        ("portal-frame", Frame),
        ("portal-frame", $"{Frame} plastic_slope=0.2 elastic_limit=1.1"),
        ("sobol-g", "x1=0.1 x2=0.2 x3=0.3 x4=0.4 x5=0.55 x6=0.6 x7=0.7 x8=0.8"),
    ];

    /// <summary>The solver <c>formula</c> has no results of its own to record.</summary>
    public static TheoryData<string> Solvers =>
        [
            .. SolverCatalog
                .BuiltIn.EveryVersion.Where(solver => solver.Name != "formula")
                .Select(solver => solver.Identity),
        ];

    [Theory]
    [MemberData(nameof(Solvers))]
    public void The_results_are_those_recorded_for_the_version(string identity)
    {
        var solver = SolverCatalog.BuiltIn.EveryVersion.Single(each => each.Identity == identity);
        var name = solver.Name;
        var problems = new ProblemList(null);
        var (rows, path) = (
            Results(solver.WithSection(new SolverSection(YamlReader.Parse(Structure, problems), "", problems, []))),
            Repository.PathOf("tests", "ImpactGrid.Solvers.Tests", "Versions", $"{name}.v{solver.Version}.csv")
        );
        Assert.True(rows.Count > 1, $"Add a case of {name} to {nameof(MoreCases)}.");
        if (!File.Exists(path) && Environment.GetEnvironmentVariable("IMPACTGRID_UPDATE_RESULTS") == "1")
        {
            File.WriteAllLines(path, rows);
        }

        Assert.True(
            File.Exists(path),
            $"Version {solver.Version} of {name} is not recorded. Run this test with IMPACTGRID_UPDATE_RESULTS=1."
        );
        var recorded = File.ReadAllLines(path);
        Assert.Equal(recorded.Length, rows.Count);
        foreach (var (before, now) in recorded.Zip(rows))
        {
            var same = Same(before, now, at => Tolerance(name, rows[0].Split(',')[at]));
            Assert.True(
                same,
                $"The results of {name} changed, so raise its Version.\n{rows[0]}\nrecorded: {before}\nnow:      {now}"
            );
        }
    }

    [Theory]
    [InlineData("1.5,ok", "1.500000001,ok", true)]
    [InlineData("1.5,ok", "1.50001,ok", false)]
    [InlineData("1.5,ok", ",ok", false)]
    [InlineData("1.5,ok", "1.5,no", false)]
    [InlineData("1.5,ok", "1.5,ok,2", false)]
    public void Only_the_last_digits_may_differ(string before, string now, bool same) =>
        Assert.Equal(same, Same(before, now, _ => 1e-7));

    // Processors differ in the last bits of exp and sin, and an iteration may then stop a step earlier or later. The
    // arch's hinge rotations converge only as the square root of its gap of 1e-9, and the capacity of arch-impact
    // follows them.
    private static double Tolerance(string solver, string column) =>
        (solver, column) is ("arch-impact", "energy_capacity_kj" or "utilization" or "rotation_utilization")
            ? 1e-4
            : 1e-7;

    private static bool Same(string before, string now, Func<int, double> tolerance)
    {
        var (recorded, found) = (before.Split(','), now.Split(','));
        bool Agrees(int at) =>
            double.TryParse(recorded[at], CultureInfo.InvariantCulture, out var first)
            && double.TryParse(found[at], CultureInfo.InvariantCulture, out var second)
                ? Math.Abs(first - second) <= tolerance(at) * Math.Abs(first) + 2e-9
                : recorded[at] == found[at];
        return recorded.Length == found.Length && Enumerable.Range(0, found.Length).All(Agrees);
    }

    private static List<string> Results(Solver solver)
    {
        var columns = solver.Declaration.Outputs.Select(output => output.Column).ToList();
        var more = MoreCases
            .Where(each => each.Solver == solver.Name)
            .Select(each => new TypedCase(
                solver,
                each.Inputs.Split(' ')
                    .Select(word =>
                        word.Split('=') is ["record", var file] ? $"record={Repository.Reference(file)}" : word
                    )
            ));
        static string Cell(TypedCase solved, string column) =>
            solved.Text(column)
            ?? (double.IsNaN(solved[column]) ? "" : solved[column].ToString("G10", CultureInfo.InvariantCulture));
        return
        [
            string.Join(',', [.. columns, "warnings"]),
            .. TypedCase
                .OfReference(solver)
                .Concat(more)
                .Select(solved =>
                    solved.UnsolvedReason
                    ?? string.Join(',', [.. columns.Select(column => Cell(solved, column)), solved.Warnings])
                ),
        ];
    }
}
