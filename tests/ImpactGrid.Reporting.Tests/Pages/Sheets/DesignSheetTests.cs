using ImpactGrid.Reporting.Pages;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Storage;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Tests.Pages.Sheets;

/// <summary>The sheets of an optimization's cases, which answer to its constraints and its other scenarios.</summary>
public sealed class DesignSheetTests : IDisposable
{
    /// <summary>A simple beam: the moment P·L·p(1 − p) peaks at midspan, and the reaction P(1 − p) does not.</summary>
    private const string SimpleBeam = """
        solver: formula
        variables:
          strength: [80 kN*m, 125 kN*m]
          place: [0.1, 0.3, 0.5]
        outputs:
          moment: {formula: 100 kN * 4 m * place * (1 - place), unit: kN*m}
          reaction: {formula: 100 kN * (1 - place), unit: kN}
        design: {method: optimize, minimize: strength, subject_to: moment <= strength, worst_case_over: [place]}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_worst_case_shows_the_reaction_that_peaks_in_another()
    {
        var sheet = StoredSheetOf(strength: 125, place: 0.5);

        Assert.Contains(">Holds<", sheet.Html);
        Assert.Contains("constraint moment <= strength. The value that decides it is 20% under its limit", sheet.Text);
        Assert.Contains("breaks no limit in any of its 3 scenarios of place", sheet.Text);
        Assert.Contains(["reaction", "kN", "50", "0.5", "90", "0.1"], sheet.Rows);
        Assert.Contains(["moment", "kN·m", "36", "0.1", "100", "0.5"], sheet.Rows);
    }

    [Fact]
    public void A_case_that_holds_does_not_pass_a_design_that_fails_elsewhere()
    {
        var sheet = StoredSheetOf(strength: 80, place: 0.1);

        Assert.Contains("verdict fails", sheet.Html);
        Assert.Contains("Holds in this case, but the design does not", sheet.Text);
        Assert.Contains("no result in 2 of its 3 scenarios", sheet.Text);
    }

    [Fact]
    public void A_scenario_over_the_limit_of_the_solver_counts_where_the_study_sets_none()
    {
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));
        var run = store.Solve(
            """
            solver: pipe-beam
            parameters:
              pipe: [318.5x10.3, 355.6x12.7]
              velocity: [1 m/s, 30 m/s]
              span: 4 m
              grade: STK490
              impactor_diameter: 1 m
            design: {method: optimize, minimize: mass, worst_case_over: [velocity]}
            """
        );

        var slow = new Page(CaseSheet.Of(store, run, 0, null, TestContext.Current.CancellationToken));

        Assert.Contains("Holds in this case, but the design does not", slow.Text);
        Assert.Contains("in 1 of its 2 scenarios of velocity, such as case 1", slow.Text);
    }

    [Theory]
    [InlineData("subject_to: utilization <= 1", "Holds", "only one case of the design")]
    [InlineData("subject_to: dent <= 5 mm", "Does not hold.\nIt breaks the study's constraint dent <= 5 mm", "over")]
    [InlineData("avoid: thin_wall", "Does not hold.\nIt has a warning that the study avoids: thin wall", "under")]
    public void A_case_picked_by_hand_is_held_to_its_study(string demand, string opening, string further)
    {
        var text = $$"""
            solver: pipe-beam
            parameters:
              pipe: [355.6x7.9, 406.4x12.7]
              load_position: [0.3, 0.5]
              span: 4 m
              grade: STK490
              impactor_diameter: 1 m
              velocity: 3 m/s
            design: {method: optimize, minimize: mass, worst_case_over: [load_position], {{demand}}}
            """;
        var study = StudyReader.Read(scratch.Write("study.yaml", text), SolverCatalog.BuiltIn);
        var given = StudyCase.Read(study, ["pipe=355.6x7.9", "load_position=0.5"]);

        var verdict = CaseSheet.Verdict(SolvedCase.Solve(study.Model, given.Values, SolveContext.Empty), study);

        Assert.StartsWith(opening, verdict);
        Assert.Contains(further, verdict);
    }

    [Fact]
    public void One_draw_does_not_decide_a_probability()
    {
        const string Text = """
            solver: formula
            variables: {strength: [2 kN, 5 kN], load: {distribution: normal, mean: 1 kN, std: 0.5 kN}}
            outputs: {usage: {formula: load / strength}}
            design: {method: optimize, minimize: strength, subject_to: probability(usage > 1) <= 1%}
            """;
        var study = StudyReader.Read(scratch.Write("study.yaml", Text), SolverCatalog.BuiltIn);
        var given = StudyCase.Read(study, ["strength=2kN", "load=1kN"]);

        var sheet = new Page(CaseSheet.Of(SolvedCase.Solve(study.Model, given.Values, SolveContext.Empty), study));

        Assert.Contains("No verdict", sheet.Text);
        Assert.Contains("does not decide probability(usage > 1) <= 1%", sheet.Text);
    }

    private Page StoredSheetOf(double strength, double place)
    {
        using var store = ResultStore.OpenOrCreate(scratch.PathOf("results.db"));
        var run = store.Solve(SimpleBeam);
        var index = store.Database.Scalar<long>(
            $"SELECT case_index FROM {run.View} WHERE strength_kn_m = $1 AND place = $2",
            strength,
            place
        );
        return new Page(CaseSheet.Of(store, run, index, null, TestContext.Current.CancellationToken));
    }
}
