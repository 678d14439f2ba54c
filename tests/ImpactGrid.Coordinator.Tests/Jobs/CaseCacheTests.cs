using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Coordinator.Tests.Jobs;

public sealed class CaseCacheTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly ResultStore store;

    public CaseCacheTests() => store = ResultStore.OpenOrCreate(scratch.PathOf("r.db"));

    public void Dispose()
    {
        store.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void A_widened_sweep_finds_the_stored_cases_but_not_the_unsolved_ones_and_their_rows_are_as_if_solved()
    {
        store.Solve(Sweep(span: "3 m", thickness: "[6 mm, 200 mm]", velocity: "[4 m/s, 12 m/s]"));
        var wider = StoredStudy.Read(
            Sweep(span: "[2 m, 3000 mm]", thickness: "[6 mm, 200 mm]", velocity: "[4 m/s, 8 m/s, 12 m/s]")
        );

        var found = Find(wider);

        Assert.Equal([(6, 1), (8, 1)], found.Select(rows => ((int)rows.Start, rows.Count)));
        Assert.All(found, rows =>
            Assert.Equal(
                RowPacking
                    .Pack(new CaseRunner(wider).Solve(rows.Start, 1, [], "test", CancellationToken.None), 1)
                    .ToArray(),
                RowPacking.Pack(rows, 1).ToArray()
            )
        );
    }

    [Fact]
    public void A_study_with_a_new_output_and_other_variables_finds_every_case_and_computes_the_output()
    {
        store.Solve(Sweep("3 m", "[6 mm, 10 mm]", "4 m/s"));
        var extended = StoredStudy.Read(
            Sweep("3 m", "=diameter / slenderness", "4 m/s")
                + "\nvariables: {slenderness: [50, 30]}\noutputs: {per_meter: {formula: mass / span, unit: kg/m}}"
        );

        var rows = Assert.Single(Find(extended));

        Assert.Equal(2, rows.Count);
        var areas = new[] { Math.PI * 0.294 * 0.006, Math.PI * 0.29 * 0.01 };
        Assert.Equal(areas.Select(area => 7850 * area), rows.NumbersOf("per_meter"), (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void An_input_that_the_solver_fills_in_is_known_by_whether_it_was_given()
    {
        var solvers = new SolverCatalog([new Weighing()]);
        Study With(string parameters) =>
            StudyReader.Read(
                new StudySource("w.yaml", $"solver: weighing\nparameters: {parameters}", []),
                solvers,
                null
            );
        store.Solve(With("{x: [1, 2]}"));

        var rows = Assert.Single(Find(With("{x: [1, 2]}")));

        Assert.Equal([5, 10], rows.NumbersOf("mass"));
        Assert.Equal([0, 0], rows.NumbersOf("mass_was_given"));
        Assert.Empty(Find(With("{x: 1, mass: 5}")));
    }

    [Fact]
    public void Another_default_or_another_solver_version_finds_nothing()
    {
        var sweep = Sweep("3 m", "6 mm", "4 m/s");
        store.Solve(sweep);
        Assert.Single(Find(StoredStudy.Read(sweep)));

        Assert.Empty(Find(StoredStudy.Read($"{sweep}\n  support: simple")));
        store.Database.Execute("UPDATE impactgrid_runs SET solver_version = '0'");
        Assert.Empty(Find(StoredStudy.Read(sweep)));
    }

    [Fact]
    public void A_record_counts_by_its_content()
    {
        var record = File.ReadAllText(Repository.Reference("wall-record.csv"));
        Study With(string text)
        {
            scratch.Write("r.csv", text);
            return StudyReader.Read(
                scratch.Write(
                    "s.yaml",
                    "solver: buried-pipe\nparameters: {record: r.csv, pipe: 114.3x2, youngs_modulus: 205 GPa, "
                        + "yield_stress: 300 MPa}"
                ),
                SolverCatalog.BuiltIn
            );
        }

        store.Solve(With(record));

        Assert.Single(Find(With(record)));
        Assert.Empty(Find(With(record.Replace("\n0.2,0.0", "\n0.2,9.0"))));
    }

    private static string Sweep(string span, string thickness, string velocity) =>
        $"""
            solver: pipe-beam
            parameters:
              span: {span}
              diameter: 300 mm
              thickness: {thickness}
              grade: STK400
              impactor_diameter: 1 m
              velocity: {velocity}
            """;

    private List<Studies.Layouts.RowBatch> Find(Study study) =>
        new CaseCache(store, store.Lifecycle.Create(study, new RunOrigin()), study).Find(
            new CaseRange(0, study.Design.Count),
            []
        );

    /// <summary>Works out its input <c>mass</c> where a case does not give it.</summary>
    private sealed class Weighing : Solver
    {
        private readonly Field x;
        private readonly Field mass;
        private readonly Field wasGiven;

        public Weighing()
            : base("weighing", "Weighs.")
        {
            x = Declaration.Input("x", Unit.None, "", Bounds.Any);
            mass = Declaration.Output(Declaration.Input("mass", Unit.None, "", Bounds.Any, optional: true));
            wasGiven = Declaration.Output("mass_was_given", Unit.None, "");
        }

        public override string Version => "1";

        public override double SecondsPerCase => 1e-7;

        protected override string? Solve(Case values, SolveContext context, Working? working)
        {
            (values[wasGiven], values[mass]) = values.Has(mass) ? (1, values[mass]) : (0, 5 * values[x]);
            return null;
        }
    }
}
