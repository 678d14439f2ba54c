using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Solvers;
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
    public void A_widened_sweep_finds_the_stored_cases_but_not_the_failed_ones_and_their_rows_are_as_if_solved()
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
                    "solver: buried-pipe\nparameters: {record: r.csv, pipe: 114.3x2, youngs_modulus: 205 GPa, yield_stress: 300 MPa}"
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
            new CaseRunner(study).Inputs(0, (int)study.Design.Count, [])
        );
}
