using ImpactGrid.Reporting.Pages.Sections;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Tests.Pages;

public sealed class ProseTests
{
    [Theory]
    [InlineData("dent_mm is driven by impactor_diameter", "dent is driven by impactor diameter")]
    [InlineData("Failure (dent_mm > 50)", "Failure (dent (mm) > 50)")]
    [InlineData("50 <= dent_mm", "50 <= dent (mm)")]
    [InlineData("total_displacement > 5 cm", "total displacement > 5 cm")]
    [InlineData("avoiding thin_wall at my_site", "avoiding thin wall at my_site")]
    public void Names_become_words_and_a_bare_limit_keeps_its_unit(string sentence, string expected)
    {
        using var scratch = new Scratch();
        const string Text = """
            solver: pipe-beam
            parameters: {pipe: 318.5x10.3, grade: STK490, span: 5 m, impactor_diameter: 1 m, velocity: 3 m/s}
            """;
        var study = StudyReader.Read(scratch.Write("study.yaml", Text), SolverCatalog.BuiltIn);

        Assert.Equal(expected, Prose.InWords(sentence, study.Layout));
    }
}
