using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Tests.Exports;

public sealed class WideRunTests : IDisposable
{
    /// <summary>SQLite's 2,000, less the four columns of every row and the four of ishigami.</summary>
    private const int MaxLabels = 1992;

    private readonly SampleStore sample = new();

    public void Dispose() => sample.Dispose();

    [Fact]
    public void The_widest_study_that_passes_a_check_is_stored_and_exported()
    {
        var run = sample.Store.Solve(WithLabels(MaxLabels));

        Assert.Equal(2000, CaseSelection.ColumnsOf(run).Count);
        foreach (var format in ExportFormat.All)
        {
            var cases = new CaseSelection(sample.Store, run, "x1 > 0", []);
            var cancellation = TestContext.Current.CancellationToken;
            Assert.Equal(2, format.Write(cases, new CaseOrder("y"), () => new MemoryStream(), cancellation));
        }
    }

    [Fact]
    public void One_more_column_is_refused_with_the_limit() =>
        Assert.Contains("limit of 2,000", Assert.Throws<BadInputException>(() => WithLabels(MaxLabels + 1)).Message);

    private Study WithLabels(int count)
    {
        var labels = string.Concat(Enumerable.Range(0, count).Select(label => $",note{label}"));
        sample.Scratch.Write("cases.csv", $"x1{labels}\n1{labels}\n2{labels}\n");
        return StudyReader.Read(
            sample.Scratch.Write(
                "wide.yaml",
                "solver: ishigami\nparameters: {x2: 0, x3: 0}\ndesign: {method: table, cases: cases.csv}"
            ),
            SolverCatalog.BuiltIn
        );
    }
}
