using System.Text.Json;

namespace ImpactGrid.EndToEnd.Tests;

public sealed class AnalyzeCommandTests
{
    [Fact]
    public void A_run_ends_with_its_finding_and_analyze_gives_the_numbers_by_the_stored_design()
    {
        using var scratch = new Scratch();
        var study = scratch.Write(
            "study.yaml",
            File.ReadAllText(Repository.PathOf("studies", "dam-sensitivity.yaml")) + "failure: utilization > 1\n"
        );

        var summary = Tool.Run(scratch.Folder, "run", study).Succeeded().Output;
        File.Delete(study);
        var json = Tool.Run(scratch.Folder, "analyze", "dam-sensitivity", "--json").Json;

        Assert.Contains("utilization is driven by impactor_diameter", summary);
        Assert.Equal(
            ["1", "dam-sensitivity", "sobol-indices", "28672", "0"],
            "run study method cases failed".Split(' ').Select(key => json.GetProperty(key).ToString())
        );
        var sobol = json.GetProperty("outputs").GetProperty("collapse_load_kn").GetProperty("sobol");
        var (steel, velocity) = (sobol.GetProperty("yield_stress"), sobol.GetProperty("velocity"));
        AssertInside(steel, "first", "first_ci");
        AssertInside(steel, "total", "total_ci");

        // With a constant strain-rate factor, the collapse load does not depend on the velocity.
        Assert.Equal(0, velocity.GetProperty("total").GetDouble());
        AssertInside(json.GetProperty("failure"), "probability", "ci");
    }

    private static void AssertInside(JsonElement json, string value, string interval) =>
        Assert.InRange(
            json.GetProperty(value).GetDouble(),
            json.GetProperty(interval)[0].GetDouble(),
            json.GetProperty(interval)[1].GetDouble()
        );
}
