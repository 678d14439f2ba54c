using ImpactGrid.EndToEnd.Tests.Cluster;

namespace ImpactGrid.EndToEnd.Tests.External;

/// <summary>The solvers of studies/solvers.yaml.</summary>
public class ExampleTests(BrokerFixture broker) : IClassFixture<BrokerFixture>
{
    [Fact]
    public void The_script_gives_the_textbook_deflection_and_the_same_rows_through_a_broker()
    {
        using var local = SiteWith(null, "python3");
        local.Run("run", Study("cantilever")).Succeeded();

        // P L³ / 3 E I, with the 438 cm⁴ that JIS G 3444 lists for 139.8x4.5, to its three digits.
        var deflection = Number(
            local,
            "SELECT deflection_mm FROM run_1 WHERE length_mm = 2000 AND diameter_mm = 139.8"
        );
        Assert.Equal(5000 * 8e9 / (3 * 205_000 * 438e4), deflection, 0.02);

        using var cluster = SiteWith(broker.Url);
        cluster.Start("worker");
        cluster.Run("run", Study("cantilever")).Succeeded();
        Assert.Equal(local.Rows(), cluster.Rows());
    }

    [Fact]
    public void A_new_study_runs_and_the_script_can_be_sampled_and_optimized()
    {
        using var site = SiteWith(null, "python3");
        const string Tube = "solver: cantilever\nparameters: {length: 2 m, thickness: 4.5 mm, ";
        site.Scratch.Write("new.yaml", site.Run("new", "cantilever").Succeeded().Output);
        site.Scratch.Write(
            "sample.yaml",
            Tube
                + "diameter: 139.8 mm, load: {from: 1 kN, to: 9 kN}}\ndesign: {method: latin-hypercube, "
                + "samples: 4, seed: 1}"
        );
        site.Scratch.Write(
            "best.yaml",
            Tube
                + """
                load: 5 kN, diameter: [114.3 mm, 139.8 mm, 165.2 mm]}
                design: {method: optimize, maximize: [stress], subject_to: [deflection <= 2 cm]}
                """
        );

        Assert.All(["new.yaml", "sample.yaml", "best.yaml"], study => site.Run("run", study).Succeeded());

        Assert.Equal(
            0,
            Number(
                site,
                "SELECT max(abs(deflection_mm / load_n - (SELECT deflection_mm / load_n FROM run_1))) FROM run_2"
            ),
            1e-12
        );
        Assert.Equal(
            139.8,
            site.Run("analyze", "3", "--json").Json.GetProperty("best")[0].GetProperty("diameter_mm").GetDouble()
        );
    }

    [Fact]
    public void CalculiX_bears_out_the_first_order_load_and_shows_a_flat_arch_losing_some_to_its_sag()
    {
        using var local = SiteWith(null, "python3", "ccx");
        var flat = File.ReadAllText(Study("arch-calculix"))
            .Replace("[139.8, 267.4]", "[139.8]")
            .Replace("[4.5, 6.0]", "[4.5]")
            .Replace("[20, 48, 80]", "[20]");
        local.Run("run", local.Scratch.Write("flat.yaml", flat)).Succeeded();
        local.Run("run", Study("arch-first-order")).Succeeded();

        var ours = Number(
            local,
            "SELECT collapse_load_kn FROM run_2 WHERE diameter_mm = 139.8 AND half_angle_deg = 20"
        );
        var small = Number(local, "SELECT collapse_load_kn FROM run_1 WHERE large_displacements = 'no'");
        var large = Number(local, "SELECT collapse_load_kn FROM run_1 WHERE large_displacements = 'yes'");

        // A mesh of displacement elements errs on the strong side, and this one by several percent: see
        // docs/validation.md.
        Assert.InRange(small / ours, 1, 1.1);
        Assert.InRange(large / small, 0.8, 0.9);
        var page = File.ReadLines(Repository.PathOf("docs", "validation.md"))
            .Single(line => line.StartsWith("| 139.8x4.5 | 20°", StringComparison.Ordinal));
        var cells = page.Split('|', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(
            [.. $"{cells[2]},{cells[^1]}".Split(',').Select(double.Parse)],
            [ours, small, large],
            (double printed, double found) => Math.Abs(found / printed - 1) < 0.005
        );

        using var cluster = SiteWith(broker.Url);
        cluster.Start("worker");
        cluster.Run("run", cluster.Scratch.Write("flat.yaml", flat)).Succeeded();
        Assert.Equal(local.Rows(), cluster.Rows());
    }

    private static string Study(string name) => Repository.PathOf("studies", $"{name}.yaml");

    private static double Number(Site site, string sql) =>
        site.Read(store => store.Database.Query(sql, row => row.GetDouble(0)).Single());

    private static Site SiteWith(string? url, params string[] programs)
    {
        Assert.SkipUnless(
            programs.All(Programs.IsInstalled),
            $"This example needs {string.Join(" and ", programs)} on the PATH."
        );
        return new Site(url) { Environment = { ["IMPACTGRID_SOLVERS"] = Study("solvers") } };
    }
}
