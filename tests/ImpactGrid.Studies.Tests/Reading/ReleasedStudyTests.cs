using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Formulas;

namespace ImpactGrid.Studies.Tests.Reading;

/// <summary>The reference files hold what version 0.1.0 made of seeded random studies and conditions.</summary>
public class ReleasedStudyTests
{
    [Fact]
    public void A_study_has_the_identity_the_cases_and_the_failures_that_it_had()
    {
        var solvers = new SolverCatalog([SolverCatalog.BuiltIn.Require("pipe-beam").AtVersion("1")!]);
        foreach (var recorded in Recorded("released-studies.jsonl"))
        {
            var study = StudyReader.Read(new StudySource("s.yaml", (string)recorded["study"]!, []), solvers, null);

            var rows = study.Solve();

            var failure = study.Layout.Failure!.Bind(rows);
            var failures = Enumerable
                .Range(0, rows.Count)
                .Count(row => rows.Messages[row] is null && failure.Holds(row) == true);
            Assert.Equal((string)recorded["fingerprint"]!, study.Fingerprint);
            Assert.Equal(((int)recorded["cases"]!, (int)recorded["failures"]!), (rows.Count, failures));

            // Each value is weighted by its row's number, so another order of the cases shows too.
            foreach (var (column, expected) in recorded["weighted_sums"]!.AsObject())
            {
                var sum = rows.NumbersOf(column)
                    .Select((value, row) => double.IsNaN(value) ? 0 : (row + 1) * value)
                    .Sum();
                Assert.Equal(1, sum / (double)expected!, 1e-12);
            }
        }
    }

    [Fact]
    public void A_condition_means_what_it_did()
    {
        var toy = new ToySolver().Declaration;
        var label = new Field("Site Name", FieldKind.Text, Unit.None, "") { Slot = toy.Fields.Count };
        var scope = new FormulaScope(toy, new OwnNames(toy), [label]);
        foreach (var recorded in Recorded("released-conditions.jsonl"))
        {
            var read = scope.ReadCondition((string)recorded[0]!);

            Assert.Equal(
                (string)recorded[1]!,
                $"{read.Column} {read.Comparison} {read.Limit}|{read.OtherColumn}|{read.Word}"
            );
        }
    }

    private static List<JsonNode> Recorded(string file)
    {
        var lines = File.ReadLines(Repository.Reference(file)).Select(line => JsonNode.Parse(line)!).ToList();
        Assert.NotEmpty(lines);
        return lines;
    }
}
