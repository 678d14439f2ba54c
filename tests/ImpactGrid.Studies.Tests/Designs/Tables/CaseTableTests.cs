using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Designs.Tables;

public class CaseTableTests
{
    public static TheoryData<string> SolversWithReferenceCases =>
        [
            .. SolverCatalog
                .BuiltIn.All.Select(solver => solver.Name)
                .Where(name => File.Exists(Repository.Reference($"{name}.cases.csv"))),
        ];

    [Fact]
    public void An_empty_cell_falls_back_to_an_alternative_or_a_default()
    {
        var study = Toy.ReadTable("Span (m),rise_cm,support,velocity_m_s\n2,100,half-fixed,\n2,,,\n");
        Assert.Equal(
            ("1000|500", "0.5|0.25", "half-fixed|fixed"),
            (study.Joined("rise"), study.Joined("rise_ratio"), study.Joined("support"))
        );
        Assert.Equal((false, 1), (study.Layout.Find("velocity")!.Varies, study.Layout.Find("velocity")!.FixedNumber));
    }

    [Fact]
    public void Other_columns_are_labels_that_keep_their_text()
    {
        var study = Toy.ReadTable("試験 No.,span_m,pipe_id\n007,1,\" a, \"\"b\"\" \"\n1e3,2,'=x\n,3,\n");
        Assert.Equal(("007|1e3|", " a, \"b\" |'=x|"), (study.Joined("試験 No."), study.Joined("pipe_id")));
        Assert.Contains("試験 No., pipe_id", study.Notices[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_label_that_resembles_an_input_left_to_its_default_gets_its_own_notice() =>
        Assert.Contains(
            "does NOT set velocity",
            Toy.ReadTable("span_m,impact vel [m/s]\n1,2\n").Notices[^1],
            StringComparison.Ordinal
        );

    [Fact]
    public void A_records_unread_columns_are_a_notice_of_the_study()
    {
        var source = new StudySource(
            "s.yaml",
            "solver: buried-pipe\nparameters: {pipe: 114.3x2, yield_stress: 300 MPa, youngs_modulus: 205 "
                + "GPa, record: r.csv}",
            [new InputFile("r.csv", "time_ms,ch3,a_inner,a_outer\n0,0,0,0\n1,9,9,9\n"u8.ToArray())]
        );

        Assert.Contains(
            "'ch3'",
            Assert.Single(StudyReader.Read(source, SolverCatalog.BuiltIn, null).Notices),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("spna_m\n1\n", 1, "Did you mean span_mm?")]
    [InlineData("span_m,velocty [km/h]\n1,2\n", 1, "Did you mean velocity_m_s?")]
    [InlineData("span_m,velocity_knots\n1,2\n", 1, "knots")]
    [InlineData("span_m,span_mm\n1,1000\n", 1, "already gives span")]
    [InlineData("span_m,AREA_mm2\n1,2\n", 1, "cannot be a label")]
    [InlineData("span_m,Status\n1,a\n", 1, "cannot be a label")]
    [InlineData("span_m,note,Note\n1,a,b\n", 1, "Two columns")]
    [InlineData("span_m,elements\n1,2\n", 1, "also under parameters")]
    [InlineData("span_m\n", 1, "no rows")]
    [InlineData("span\n1\n2\n", 2, "needs a unit")]
    [InlineData("span_m,rise_m\n1,1\n\n,1\n", 4, "missing")]
    [InlineData("span_m,rise_m,rise_ratio\n1,1,\n1,1,1\n", 3, "alternatives")]
    [InlineData("span_m,note\n1,a\n,checked in May\n", 3, "not a case")]
    [InlineData("note,span_m\na,1\nb,2\nTotal,3\n", 4, "total")]
    [InlineData("support,half-fixed\n\nnote,span_m,rise_m\na,1,1\n", 1, "Put support under parameters")]
    [InlineData("Trial 3\nVelocity [m/s]:,,2\nnote,span_m,rise_m\na,1,1\n", 2, "Put velocity under parameters")]
    [InlineData("Conditions: support = half-fixed\nnote,span_m,rise_m\na,1,1\n", 1, "Put support")]
    [InlineData("support\nhalf-fixed\n\nnote,span_m,rise_m\na,1,1\n", 1, "Put support")]
    [InlineData("note,span_m\na,1\n# velocity 2 m/s\nb,2\n", 3, "Put velocity")]
    [InlineData("span_m,,support,half-fixed\n1,,,\n", 1, "Put support")]
    [InlineData("elements,6\nspan_m,rise_m\n1,1\n", 1, "gives another value")]
    [InlineData("span_m,diameter_mm,OD [mm],thickness_mm\n1,200,216.3,5.8\n", 1, "nominal")]
    public void A_bad_table_is_refused_at_its_line(string cases, int line, string cause)
    {
        var problem = Toy.OnlyProblem(() => Toy.ReadTable(cases, "parameters: {elements: 5}"));
        Assert.Equal(("cases.csv", line), (problem.File, problem.Line));
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("elements,5")]
    [InlineData("Span 1 m tests")]
    [InlineData("Support study")]
    public void A_title_that_changes_no_case_is_skipped_with_a_notice(string title) =>
        Assert.Contains(
            "line 1",
            Assert.Single(Toy.ReadTable($"{title}\nspan_m,rise_m\n1,1\n", "parameters: {elements: 5}").Notices),
            StringComparison.Ordinal
        );

    [Fact]
    public void Every_bad_cell_is_listed() =>
        Assert.Equal(
            [2, 3, 4],
            Assert
                .Throws<BadInputException>(() => Toy.ReadTable("span_m,support\nx,fixed\n1,loose\n#N/A,fixed\n"))
                .Problems.Select(problem => problem.Line ?? 0)
        );

    [Fact]
    public void An_impossible_row_alone_is_unsolved_after_a_notice()
    {
        var study = Toy.ReadTable("span_m\n1\n-1\n");
        Assert.StartsWith(
            "cases.csv:3: span_mm must be above 0",
            Assert.Single(study.Notices),
            StringComparison.Ordinal
        );
        Assert.Equal([false, true], study.Solve().Messages.Select(message => message is not null));
    }

    [Fact]
    public void An_export_gives_the_same_rows_again()
    {
        var first = Toy.Read(
            "parameters: {span: {from: 1 ft, to: 2 m, count: 4}, rise: 0.7 m, pipe: [318.5x6.9, 500x9]}"
        );
        var columns = first.Layout.Columns.Select(column => (column.Name, Cells: first.Texts(column.Name))).ToList();
        var rows = Enumerable
            .Range(0, 8)
            .Select(row => $"{row},ok,,,{string.Join(',', columns.Select(column => column.Cells[row]))},'=a\n");
        var again = Toy.ReadTable(
            $"case_index,status,message,warnings,{string.Join(',', columns.Select(column => column.Name))},note\n"
                + $"{string.Concat(rows)}"
        );
        Assert.All(columns, column => Assert.Equal(column.Cells, again.Texts(column.Name)));
        Assert.Equal("=a", again.Texts("note")[0]);
    }

    [Theory]
    [InlineData("1000,300,0.25,,", "disagree: rise_mm, rise_ratio")]
    [InlineData("1000,250,0.25,500x9,400", "disagree: pipe, diameter_mm")]
    public void An_export_whose_alternatives_disagree_is_refused(string row, string cause)
    {
        var problem = Toy.OnlyProblem(() =>
            Toy.ReadTable(
                "case_index,status,span_mm,rise_mm,rise_ratio,pipe,diameter_mm\n"
                    + $"0,ok,1000,250,0.25,500x9,500\n1,ok,{row}\n"
            )
        );
        Assert.Equal(3, problem.Line);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(SolversWithReferenceCases))]
    public void The_reference_cases_are_a_table_as_they_are(string solver)
    {
        using var scratch = new Scratch();
        var cases = Repository.Reference($"{solver}.cases.csv");
        var study = StudyReader.Read(
            scratch.Write("a.yaml", $"solver: {solver}\ndesign:\n  method: table\n  cases: '{cases}'"),
            SolverCatalog.BuiltIn
        );
        Assert.Equal(File.ReadLines(cases).Count() - 1, study.Design.Count);
        Assert.Empty(study.Design.Labels);
        Assert.Equal(study.Fingerprint, StudyReader.Read(study.Source, SolverCatalog.BuiltIn, null).Fingerprint);
    }

    [Fact]
    public void Any_table_gives_cases_or_a_clear_error()
    {
        string[] samples =
        [
            "id,span_m,pipe,support\na,1.5,318.5x6.9,fixed\nb,2,,\n",
            "case_index;status;span [m];rise_mm;rise_ratio;pipe;diameter_mm\n0;ok;1,5;750;0,5;500x9;500\n",
        ];
        Assert.InRange(
            Fuzz.Mutations(7, 600, samples).Count(text => Fuzz.Survives(text, () => Toy.ReadTable(text).Solve())),
            30,
            570
        );
    }
}
