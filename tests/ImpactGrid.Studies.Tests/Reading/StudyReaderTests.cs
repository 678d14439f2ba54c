using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Tests.Reading;

public class StudyReaderTests
{
    private const string Sampled =
        "solver: toy\nparameters: {span: {from: 1 m, to: 2 m}}\ndesign: {method: monte-carlo, samples: 4";

    [Fact]
    public void Every_problem_is_listed_in_the_order_of_its_line()
    {
        var problems = Assert
            .Throws<BadInputException>(() =>
                Toy.Read(
                    """
                    name: 12
                    parameters:
                      span: 3
                      rise: 1 m
                      rise: 2 m
                      rise_ratio: 0.5
                    design: {method: grid, samples: 5}
                    failure: aera > 1
                    schedule: {cron: "0 2 30 2 *", time_zone: Asia/Tokio}
                    cahce: true
                    """
                )
            )
            .Problems;
        Assert.Equal(
            [
                "1 name",
                "3 parameters.span",
                "5 rise",
                "6 parameters.rise_ratio",
                "7 design.samples",
                "8 failure",
                "9 schedule.cron",
                "9 schedule.time_zone",
                "10 cahce",
            ],
            problems.Select(problem => $"{problem.Line} {problem.Key}")
        );
    }

    [Theory]
    [InlineData("parameters: {rise: 1 m}", "Give span")]
    [InlineData("parameters: {spam: 1 m}", "Did you mean span?")]
    [InlineData("parameters: {span: 1 m, pipe: 500x9, diameter: 1 m}", "pipe and diameter are alternatives")]
    [InlineData("parameters: {span: 1 m}\nfailure: diameter > 1 m", "could never hold")]
    [InlineData("parameters: {span: 1 m}\ndesign: {method: gird}", "Did you mean grid?")]
    [InlineData("parameters: {span: 1 m}\ndesign: {samples: 5}", "monte-carlo")]
    [InlineData("parameters: {span: 1 m}\nname: Run-7", "keeps for itself")]
    [InlineData("parameters: {span: 1 m}\nname: sqlite_x", "keeps for itself")]
    public void One_slip_gives_one_problem(string text, string cause) =>
        Assert.Contains(cause, Toy.OnlyProblem(() => Toy.Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("span: 2 m", "area", "span=2000 rise=500 rise_ratio=0.25")]
    [InlineData("span: [1 m, 2 m]", "span rise area", "rise_ratio=0.25")]
    [InlineData("span: 2 m, rise: [1 m, 2 m]", "rise rise_ratio area", "span=2000")]
    [InlineData(
        "span: 2 m, rise: 1 m, pipe: [500x9, 600x9]",
        "pipe diameter thickness area",
        "span=2000 rise=1000 rise_ratio=0.5"
    )]
    public void Only_what_can_differ_is_stored_in_each_row(string parameters, string varying, string constant)
    {
        var columns = Toy.Read($"parameters: {{{parameters}}}").Layout.Columns;
        Assert.Equal(varying, string.Join(' ', columns.Where(column => column.Varies).Select(column => column.Field)));
        Assert.Equal(
            $"{constant} velocity=1 elements=20 support=fixed",
            string.Join(
                ' ',
                columns
                    .Select(column => $"{column.Field}={column.FixedNumber}{column.FixedText}")
                    .Where(text => text[^1] != '=')
            )
        );
    }

    [Fact]
    public void The_fingerprint_follows_what_is_asked_and_not_how_it_is_laid_out()
    {
        static string Of(string text, string record = "1") => Toy.Read(text, ("r.csv", record)).Fingerprint;
        const string plain = "parameters: {span: [1 m, 2 m], elements: [1, 2], record: r.csv}";
        Assert.Equal(
            Of(plain),
            Of("# why\nname: toy\nparameters:\n  span:\n  - '1 m'\n  - 2 m\n  elements: [1, 2]  # two\n  record: r.csv")
        );
        Assert.Equal(Of(plain), Of(plain + "\nschedule: {cron: 0 2 * * *}"));
        string[] others =
        [
            Of(plain),
            Of(plain, record: "2"),
            Of(plain.Replace("2 m", "3 m", StringComparison.Ordinal)),
            Of(plain + "\nname: other"),
            Of("parameters: {elements: [1, 2], span: [1 m, 2 m], record: r.csv}"),
            StudyReader
                .Read(Toy.Read(plain, ("r.csv", "1")).Source, new SolverCatalog([new ToySolver("2")]), null)
                .Fingerprint,
        ];
        Assert.Distinct(others);
    }

    [Fact]
    public void A_runs_seed_counts_before_the_studys_and_is_no_change()
    {
        static Study Read(string text, long? seed) =>
            StudyReader.Read(new StudySource("a.yaml", text, []), Toy.Solvers, seed);
        Assert.Equal((5, 7), (Read(Sampled + ", seed: 7}", 5).Seed, Read(Sampled + ", seed: 7}", null).Seed));
        Assert.Equal(Read(Sampled + "}", 5).Fingerprint, Read(Sampled + "}", null).Fingerprint);
        Assert.Null(Read("solver: toy\nparameters: {span: 1 m}", 5).Seed);
    }

    [Fact]
    public void A_submitted_study_cannot_reach_a_file_on_disk()
    {
        using var scratch = new Scratch();
        var text = $"solver: toy\nparameters:\n  span: 1 m\n  record: '{scratch.Write("r.csv", "1")}'";
        var path = scratch.Write("a.yaml", text);
        Assert.Single(StudyReader.Read(path, Toy.Solvers).Source.Files);
        Assert.Contains(
            "did not come with",
            Toy.OnlyProblem(() => StudyReader.Read(new StudySource(path, text, []), Toy.Solvers, null)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_study_in_Shift_JIS_finds_its_files_beside_itself_and_its_name_in_its_path()
    {
        using var scratch = new Scratch();
        scratch.Write("検討 1/表/鋼管.csv", "pipe\n500x9\n");
        var path = scratch.PathOf("検討 1/落石.yaml");
        File.WriteAllBytes(
            path,
            CodePagesEncodingProvider
                .Instance.GetEncoding(932)!
                .GetBytes("solver: toy\r\nparameters:\r\n  span: ３　ｍ\r\n  pipe: {catalog: 表\\鋼管.csv}")
        );
        var study = StudyReader.Read(path, Toy.Solvers);
        Assert.Equal(("落石", "3000", "500"), (study.Name, study.Joined("span"), study.Joined("diameter")));
    }

    [Fact]
    public void A_schedule_keeps_its_zone()
    {
        var schedule = Toy.Read(
            "parameters: {span: 1 m}\nschedule: {cron: \"0 2 * * *\", time_zone: Asia/Tokyo, keep: 7}"
        ).Schedule!;
        Assert.Equal(
            (DateTime.UnixEpoch.AddHours(17), 7),
            (schedule.Cron.GetNextOccurrence(DateTime.UnixEpoch, schedule.TimeZone), schedule.Keep)
        );
    }

    [Theory]
    [InlineData("0 2 1 * MON", true)]
    [InlineData("0 0 2 1-7 * 1", true)]
    [InlineData("0 2 * * MON", false)]
    [InlineData("0 2 */2 * MON", false)]
    [InlineData("0 2 1 1 ?", false)]
    [InlineData("@daily", false)]
    public void A_schedule_that_a_crontab_would_read_differently_gets_a_notice(string cron, bool isNoticed)
    {
        var study = Toy.Read($"parameters: {{span: 1 m}}\nschedule: {{cron: '{cron}'}}");

        Assert.Equal(isNoticed, study.Notices.Any(notice => notice.Contains("match both", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("impactgrid-demo")]
    [InlineData("ImpactGrid runs")]
    [InlineData("sqlite.test")]
    [InlineData("run 7")]
    public void A_name_whose_view_the_database_keeps_is_refused_on_reading(string name) =>
        Assert.Equal("name", Toy.OnlyProblem(() => Toy.Read($"name: {name}\nparameters: {{span: 1 m}}")).Key);

    [Fact]
    public void Any_text_gives_a_study_or_a_clear_error()
    {
        string[] samples =
        [
            "parameters:\n  span: {from: 1 m, to: 2 m, step: 0.5 m, nominal: 1 m}\n  rise: {values: [1, "
                + "2, 3], unit: m}\n"
                + "design: {together: [[span, rise]]}",
            "parameters:\n  span: {from: 1 m, to: 9 m, count: 3, scale: log}\n  pipe: [500x9]\n"
                + "failure: rise > 1 m\nschedule: {cron: \"0 2 * * *\"}",
            "parameters:\n  span: {distribution: normal, mean: 1 m, cov: 0.1}\n"
                + "design: {method: monte-carlo, samples: 4, seed: 1}",
        ];
        Assert.InRange(
            Fuzz.Mutations(9, 1200, samples).Count(text => Fuzz.Survives(text, () => Toy.Read(text))),
            15,
            1150
        );
    }
}
