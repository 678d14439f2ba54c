using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Reporting.Tests.Exports;

/// <summary>An export, run again as a table, gives the rows that it came from.</summary>
public sealed class FeedBackTests : IDisposable
{
    private const string Arch =
        "solver: arch\nparameters: {pipe: 267.4x6.0, grade: STK400, span: 4 m, rise: 500 mm, support: pinned}";
    private const string ArchTable = "solver: arch\ndesign: {method: table, cases: export.csv}";

    private readonly SampleStore sample = new();

    public static MatrixTheoryData<string, string> SolversAndFormats =>
        new(SolverCatalog.BuiltIn.All.Where(NeedsOnlyParameters).Select(solver => solver.Name), ["csv", "xlsx"]);

    public void Dispose() => sample.Dispose();

    [Theory]
    [MemberData(nameof(SolversAndFormats))]
    public void Each_solvers_starter_study_comes_back_the_same(string name, string format)
    {
        var solver = SolverCatalog.BuiltIn.Require(name);
        StarterStudy.WriteFiles(solver, sample.Scratch.Folder);

        AssertComesBack(
            Solve(StarterStudy.For(solver).Replace("samples: 1024", "samples: 16", StringComparison.Ordinal)),
            format
        );
    }

    [Fact]
    public void Variables_come_back_to_a_study_with_the_same_formulas()
    {
        const string Outputs = "outputs: {moment: {formula: load * span / 4, unit: kN*m}}";

        AssertComesBack(
            Solve($"solver: formula\nvariables: {{load: [10 kN, 20 kN], span: [3 m, 4 m]}}\n{Outputs}"),
            "csv",
            Outputs
        );
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void Unsolved_cases_come_back_unsolved(string format)
    {
        var run = Solve(
            "solver: pipe-beam\nparameters: {diameter: 300 mm, thickness: [8 mm, 200 mm], span: 3 m, grade: "
                + "STK400, impactor_diameter: 1 m, velocity: 5 m/s}"
        );

        Assert.Equal(1, run.Failed);
        AssertComesBack(run, format);
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("xlsx")]
    public void Awkward_labels_come_back_the_same(string format) =>
        AssertComesBack(
            sample.AddLabeled(
                "=note",
                "=1+1",
                "-5",
                "007",
                "1e3",
                "'",
                "'x",
                "'=x",
                "''",
                "a,\"b\";\nc",
                "a\r\nb",
                "a\u001bb",
                "_x0041_",
                "<b>&amp;",
                "砂防𠮷",
                ""
            ),
            format
        );

    [Theory]
    [InlineData(",500,", ",1500,")]
    [InlineData(",4000,", ",5000,")]
    [InlineData(",0.125,", ",0.2,")]
    public void An_edit_that_leaves_an_archs_shapes_in_disagreement_is_refused(string cell, string edited)
    {
        var (run, file) = (Solve(Arch), sample.Scratch.PathOf("export.csv"));
        RunExport.Write(sample.Path, $"{run.Number}", file, null, [], CancellationToken.None);
        File.WriteAllText(file, File.ReadAllText(file).Replace(cell, edited, StringComparison.Ordinal));

        Assert.Contains(
            "disagree: half_angle_deg, rise_mm, rise_ratio",
            Assert.Throws<BadInputException>(() => Solve(ArchTable)).Message
        );
    }

    [Fact]
    public void Inputs_that_an_export_lacks_are_named_and_the_table_is_not_exported_over()
    {
        var (run, file) = (Solve(Arch), sample.Scratch.PathOf("export.csv"));
        RunExport.Write(
            sample.Path,
            $"{run.Number}",
            file,
            null,
            ["case_index,status,pipe,grade,span,rise"],
            CancellationToken.None
        );
        var (again, table) = (Solve(ArchTable), File.ReadAllText(file));

        Assert.Contains(StudyReader.Read(sample.Scratch.PathOf("study.yaml"), SolverCatalog.BuiltIn).Notices, notice =>
            notice.EndsWith("wall_loss.", StringComparison.Ordinal)
        );
        Assert.Throws<BadInputException>(() =>
            RunExport.Write(sample.Path, $"{again.Number}", file, null, [], CancellationToken.None)
        );
        Assert.Equal(table, File.ReadAllText(file));
    }

    private static bool NeedsOnlyParameters(Solver solver) =>
        solver.SectionKey is null && solver.Declaration.Inputs.Any();

    private StoredRun Solve(string yaml) =>
        sample.Store.Solve(StudyReader.Read(sample.Scratch.Write("study.yaml", yaml), SolverCatalog.BuiltIn));

    private void AssertComesBack(StoredRun run, string format, string more = "")
    {
        RunExport.Write(
            sample.Path,
            $"{run.Number}",
            sample.Scratch.PathOf($"export.{format}"),
            null,
            [],
            CancellationToken.None
        );

        var again = Solve(
            $"name: again\nsolver: {run.Solver}\ndesign: {{method: table, cases: export.{format}}}\n{more}"
        );

        Assert.Equal(Cells(run), Cells(again));
    }

    private List<(long Case, string Column, object Value)> Cells(StoredRun run) =>
        [
            .. sample
                .Store.Database.Query($"SELECT * FROM {run.View} ORDER BY case_index", row =>
                    Enumerable
                        .Range(0, row.FieldCount)
                        .Select(column => (row.GetInt64(0), row.GetName(column), row.GetValue(column)))
                        .ToList()
                )
                .SelectMany(cells => cells),
        ];
}
