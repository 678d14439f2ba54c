using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Tests.Verification;

public class CheckTableTests
{
    private static readonly CheckTable BuiltIn = new(SolverCatalog.BuiltIn.All);

    [Fact]
    public void Every_built_in_check_agrees_or_is_a_known_mismatch() =>
        Assert.True(BuiltIn.Failures == 0, BuiltIn.ToText());

    [Fact]
    public void The_validation_page_holds_what_verify_computes() =>
        Assert.True(GeneratedTables.AreOn("validation.md", "verify", BuiltIn.ToMarkdown()), GeneratedTables.Cure);

    [Theory]
    [InlineData(100.9, null, "ok")]
    [InlineData(100.9, "a misprint", "ok")]
    [InlineData(98.9, null, "failed")]
    [InlineData(98.9, "a misprint", "known_mismatch")]
    [InlineData(98.8, "a misprint", "failed")]
    [InlineData(101.1, "a misprint", "failed")]
    [InlineData(double.NaN, "a misprint", "failed")]
    public void Only_an_unexplained_difference_fails(double ours, string? reason, string status)
    {
        var table = new CheckTable([
            new OneCheck(
                new PaperCheck("Table 1", "load", "kN", 100, ours, 0.01)
                {
                    KnownMismatch = reason is null ? null : new(-1.1, reason),
                }
            ),
        ]);
        Assert.Equal(status, (string?)table.ToJson()["checks"]![0]!["status"]);
        Assert.Equal(status == "failed" ? 1 : 0, table.Failures);
        Assert.Equal(status == "known_mismatch", table.ToText().Contains("(1) a misprint", StringComparison.Ordinal));
    }

    private sealed class OneCheck(PaperCheck check) : Solver("one-check", "")
    {
        public override string Version => "1";

        public override double SecondsPerCase => 0;

        public override IEnumerable<PaperCheck> Verify() => [check];

        protected override string? Solve(Case values, SolveContext context, Working? working) => null;
    }
}
