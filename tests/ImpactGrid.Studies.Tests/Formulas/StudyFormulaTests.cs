using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Studies.Authoring;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Formulas;

public class StudyFormulaTests
{
    private const string EveryKind = """
        variables:
          height: [1.1 m, 50 cm]
          front: [400x10, 300x6]
          holding: Half Fixed
          doubled: =2 * height
        parameters:
          span: =doubled
          pipe: =front
          support: =if(height > 1 m, holding, fixed)
          elements: =front.diameter / front.thickness
          velocity: =rise / 1 s
        outputs:
          half: {formula: whole / 2, unit: cm2}
          whole: {formula: area, unit: m2}
        where: pipe.thickness > 6 mm or height > 1 m
        failure: half > 0.5 m2 and support != fixed
        """;

    [Fact]
    public void Variables_set_parameters_of_every_kind_in_whatever_order_they_are_written()
    {
        var study = Toy.Read(EveryKind);

        Assert.Equal(["height_m", "front"], study.Layout.Design.Factors.Select(factor => factor.Column));
        Assert.Equal("2.2|2.2|1|1", study.Joined("doubled_m"));
        Assert.Equal("2200|2200|1000|1000", study.Joined("span_mm"));
        Assert.Equal("400|300|400|300", study.Joined("diameter_mm"));
        Assert.Equal("half-fixed|half-fixed|fixed|fixed", study.Joined("support"));
        Assert.Equal("40|50|40|50", study.Joined("elements"));
        Assert.Equal("0.55|0.55|0.25|0.25", study.Joined("velocity_m_s"));
        Assert.Equal("6050|6050|1250|", study.Joined("half_cm2"));
        Assert.Equal([null, null, null, RowBatch.Skipped], study.Solve().Messages.ToList());
    }

    [Fact]
    public void A_case_with_formulas_allocates_nothing()
    {
        var study = Toy.Read(EveryKind);
        var values = new Case(study.Template.Numbers.Length);
        void SolveAll()
        {
            for (var index = 0; index < study.Design.Count; index++)
            {
                values.Reset(study.Template);
                ((IndexedDesign)study.Design).Fill(index, values);
                study.Model.Run(values, SolveContext.Empty);
            }
        }

        SolveAll();
        var allocated = Allocation.BytesOf(() =>
        {
            SolveAll();
        });

        Assert.Equal(0, allocated);
    }

    [Fact]
    public void A_solved_case_shows_each_formula_with_its_values()
    {
        var study = Toy.Read("variables: {n: -3}\nparameters: {span: =n^2 * 1 m}\noutputs: {flat: span / rise}");

        var solved = SolvedCase.Solve(study.Model, study.Template, SolveContext.Empty);

        Assert.Equal(
            ["span: (-3)^2 * 1 m = 9000 mm", "flat: (9000 mm) / (2250 mm) = 4"],
            solved.Working.Formulas.Select(each => $"{each.Name}: {each.WithValues} = {each.Result}")
        );
    }

    [Fact]
    public void Words_that_differ_only_in_a_sign_stay_apart() =>
        Assert.Equal(
            "1000|2000",
            Toy.Read("variables: {rating: [A+, A-]}\nparameters:\n  span: =if(rating == 'A+', 1 m, 2 m)").Joined("span")
        );

    [Fact]
    public void A_formula_of_fixed_values_is_a_fixed_column()
    {
        var study = Toy.Read("parameters: {span: 4 m, rise: =span / 8, velocity: [1 m/s, 2 m/s]}");

        Assert.Equal(
            (500, 0.125),
            (study.Layout.Find("rise")!.FixedNumber, study.Layout.Find("rise_ratio")!.FixedNumber)
        );
    }

    [Fact]
    public void A_result_that_is_not_finite_leaves_its_case_unsolved_and_names_the_formula()
    {
        var rows = Toy.Read(
                "variables: {n: [0, 1, 2, 3]}\nparameters: {span: =1 m / n, elements: =4 / max(n, 1)}\noutputs: "
                    + "{y: log(n - 1)}"
            )
            .Solve();

        Assert.Equal(
            [
                "the formula of span has no finite value: 1 m / n",
                "the formula of y has no finite value: log(n - 1)",
                null,
                "the formula of elements is not a whole number: 4 / max(n, 1)",
            ],
            rows.Messages.ToList()
        );
        Assert.Equal([double.NaN, double.NaN, 62_500, double.NaN], rows.NumbersOf("area"));
    }

    [Fact]
    public void A_case_that_where_rules_out_is_skipped_even_if_a_formula_has_no_value_there() =>
        Assert.Equal(
            [RowBatch.Skipped, null],
            Toy.Read("variables: {n: [0, 1]}\nparameters: {span: =1 m / n}\nwhere: n > 0").Solve().Messages.ToList()
        );

    [Theory]
    [InlineData("one-at-a-time")]
    [InlineData("latin-hypercube, samples: 8")]
    [InlineData("sobol-indices, samples: 8")]
    [InlineData("morris")]
    public void A_variable_is_a_factor_of_a_sampled_design(string method)
    {
        var study = Toy.Read(
            $"variables: {{h: {{from: 1 m, to: 2 m}}}}\nparameters: {{span: =3 * h}}\ndesign: {{method: {method}}}"
        );

        var rows = study.Solve();

        Assert.Equal("h_m", Assert.Single(study.Layout.Design.Factors).Column);
        Assert.Equal(rows.NumbersOf("h").Select(h => 3000 * h), rows.NumbersOf("span"), (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
    }

    [Theory]
    [InlineData("h (cm),code\n150,5\n200,6", "", "h_cm")]
    [InlineData("h_m,code\n1.5,5\n2,6", "", "h_m")]
    [InlineData("h;code\n1,5 m;5\n200 cm;6", "variables: {h: }", "h_m")]
    [InlineData("h [m],code\n1.5,5\n2,6", "variables: {h: {unit: mm}}", "h_mm")]
    public void A_column_that_a_formula_names_is_a_variable(string table, string variables, string column)
    {
        var study = Toy.ReadTable(table, $"{variables}\nparameters: {{span: =2 * h}}\nfailure: code == 5");

        Assert.Equal(column, Assert.Single(study.Layout.Design.Factors).Column);
        Assert.Equal("3000|4000", study.Joined("span"));
        Assert.Equal("5", study.Layout.Failure!.Word);
    }

    [Fact]
    public void A_formula_follows_whichever_alternative_a_row_gives() =>
        Assert.Equal(
            "1|2|3",
            Toy.ReadTable("span_m,rise_m,rise_ratio\n4,,\n4,2,\n4,,0.75", "parameters: {velocity: =rise / 1 s}")
                .Joined("velocity")
        );

    [Fact]
    public void A_variable_that_is_drawn_from_data_has_the_unit_of_its_column()
    {
        var study = Toy.Read(
            "variables: {size: {distribution: data, file: d.csv}}\nparameters: {span: =size}\ndesign: {method: "
                + "latin-hypercube, samples: 2}",
            ("d.csv", "size (cm)\n10\n20")
        );

        Assert.Equal([10, 20], study.Numbers("size_cm").Order());
    }

    [Theory]
    [InlineData("{formula: rise / span, unit: %}")]
    [InlineData("\n    unit: %\n    formula: rise / span")]
    public void An_output_can_be_in_percent_without_quotes(string output) =>
        Assert.Equal(
            [25],
            Toy.Read($"parameters: {{span: 1 m}}\noutputs:\n  slope: {output}").Numbers("slope_percent")
        );

    [Fact]
    public void A_comma_in_a_call_does_not_end_a_value_in_brackets()
    {
        var study = Toy.Read(
            "parameters: {span: =max(1 m, 2 m) + min(if(1 < 2, 1 m, 5 m), 3 m), rise: 1 m}\n"
                + "outputs: {y: {formula: max(span, rise) , unit: m}}"
        );

        Assert.Equal([3], study.Numbers("y"));
    }

    [Theory]
    [InlineData("variables: {n: [1, 2]}", "variables.n", "No formula uses n")]
    [InlineData("variables: {n: 1, m: =2 * n}", "variables.m", "No formula uses m")]
    [InlineData("variables: {rise: 1 m}", "variables.rise", "Set it under parameters")]
    [InlineData("variables: {d: 1 m, D: 2 m}\nwhere: d > D", "variables.D", "ignore letter case")]
    [InlineData("variables: {status: 1}", "variables.status", "Every run has a column")]
    [InlineData("variables: {a b: 1}", "variables.a b", "cannot be named")]
    [InlineData("variables: {w: 5 ton}\nwhere: w > 0", "variables.w", "ambiguous")]
    [InlineData("variables: {w: [1 m, 2 kg]}\nwhere: w > 0", "variables.w", "measures a mass")]
    [InlineData("variables: {w: {unit: m}}\nwhere: w > 0", "variables.w", "has no value")]
    [InlineData("variables: {w: {from: 1, to: 2}}\nwhere: w > 0", "variables.w", "needs a step")]
    [InlineData("variables: {a: =b, b: =a + 1}\nwhere: a > 0", "variables.a", "a needs b, which needs a")]
    [InlineData("variables: {a: =y}\noutputs: {y: 2}\nwhere: a > 0", "variables.a", "y is an output")]
    [InlineData("outputs: {y: z, z: y}", "outputs.y", "cycle")]
    [InlineData("outputs: {area: 2 * area}", "outputs.area", "already has area")]
    [InlineData("outputs: {y: area / span}\nfailure: y > 1", "outputs.y", "unit: mm")]
    [InlineData("outputs: {y: {formula: area, unit: kg}}", "outputs.y", "Expected a mass for y in kg")]
    [InlineData("outputs: {y: diameter / span}", "outputs.y", "diameter has no value")]
    [InlineData("where: area > 1 m2", "where", "area is an output")]
    [InlineData("where: 1 < 2", "where", "names no input")]
    [InlineData("where: span > 0 m\nvariables: {n: [1, 2]}\ndesign: morris", "where", "grids and tables")]
    [InlineData("failure: mean(area) > 1 m2", "failure", "statistic")]
    [InlineData("failure: area > 1 m2 or diameter > 1 m", "failure", "diameter has no value")]
    public void A_mistake_is_refused_once_with_its_key(string text, string key, string cause)
    {
        var problem = Toy.OnlyProblem(() => Toy.Read($"parameters: {{span: 1 m}}\n{text}"));

        Assert.Equal(key, problem.Key);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("span: =velocity", "Expected a length for span, but this is a speed")]
    [InlineData("span: =sqrt(area)", "area is an output")]
    [InlineData("span: =span + 1 m", "span needs span")]
    [InlineData("span: =4 * rise", "rise needs span, which needs rise")]
    [InlineData("span: =1 m - 2 m", "gives -1000 mm, but it must be above 0 mm")]
    [InlineData("span: =1 m / (velocity / 1 m/s - 1)", "no finite value")]
    [InlineData("span: [=2 * rise, 1 m]", "must be the whole value")]
    [InlineData("span: 1 m, elements: =2.5", "not a whole number")]
    [InlineData("span: 1 m, support: =loose", "not a value of support")]
    [InlineData("span: 1 m, rise: =span, rise_ratio: 1", "alternatives")]
    public void A_parameters_formula_is_checked_before_anything_runs(string parameters, string cause) =>
        Assert.Contains(
            cause,
            Toy.OnlyProblem(() => Toy.Read($"parameters: {{{parameters}}}")).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_trial_finds_the_share_of_a_distribution_that_a_formula_takes_past_a_limit()
    {
        var study = Toy.Read(
            """
            variables: {h: {distribution: normal, mean: 2 m, std: 1 m}}
            parameters: {span: =h - 1 m}
            design: {method: latin-hypercube, samples: 1000, seed: 1}
            """
        );

        // Φ(-1) is 0.1587, and a Latin hypercube has one case in each thousandth.
        Assert.Matches(
            "^15[89] of 1,000 cases will be unsolved: span must be above 0 mm",
            Assert.Single(StudyTrial.Notices(study))
        );
    }

    [Fact]
    public void A_trial_finds_a_limit_between_two_inputs_of_a_quick_solver()
    {
        var text = """
            solver: pipe-beam
            parameters: {diameter: 100 mm, span: 2 m, grade: STK400, impactor_diameter: 1 m, velocity: 1 m/s,
              thickness: {distribution: normal, mean: 50 mm, std: 1 mm}}
            design: {method: latin-hypercube, samples: 100, seed: 1}
            """;

        var notices = StudyTrial.Notices(StudyReader.Read(new StudySource("s.yaml", text, []), Toy.Solvers, null));

        Assert.Equal(["50 of 100 cases will be unsolved: thickness must be under half the diameter."], notices);
    }

    [Fact]
    public void Any_study_with_formulas_runs_or_gives_a_clear_error()
    {
        var read = Fuzz.Mutations(5, 1000, EveryKind).Count(text => Fuzz.Survives(text, () => Toy.Read(text).Solve()));

        Assert.InRange(read, 20, 980);
    }

    [Fact]
    public void Another_order_of_the_variables_is_another_run_and_of_the_outputs_is_not()
    {
        static string Identity(string variables, string outputs) =>
            Toy.Read(
                $"variables: {{{variables}}}\nparameters: {{span: =a * b * 1 m}}\noutputs: {{{outputs}}}"
            ).Fingerprint;
        var first = Identity("a: [1, 2], b: [3, 4]", "y: a, z: b");

        Assert.Equal(first, Identity("a: [1, 2], b: [3, 4]", "z: b, y: a"));
        Assert.NotEqual(first, Identity("b: [3, 4], a: [1, 2]", "y: a, z: b"));
    }
}
