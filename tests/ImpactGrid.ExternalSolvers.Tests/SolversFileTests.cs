using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.ExternalSolvers.Tests;

public sealed class SolversFileTests : IDisposable
{
    private const string Good = """
        model:
          command: [run, "{dir}/model.py"]
          inputs: {span: mm, material: text}
          outputs: {deflection: mm}
          timeout: 10 min
        """;

    private readonly Scratch scratch = new();

    public SolversFileTests()
    {
        scratch.Write("model.py", "");
        scratch.Write("job.inp", "{{span}}\n");
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("model:", "Arch:", 1, "A built-in solver has this name")]
    [InlineData("model:", "my model:", 1, "A solver's name is")]
    [InlineData("timeout", "timeuot", 5, "Did you mean timeout?")]
    [InlineData("10 min", "10", 5, "needs a unit")]
    [InlineData("10 min", "0 s", 5, "from 1 ms")]
    [InlineData("[run, \"{dir}/model.py\"]", "run model.py", 2, "No shell")]
    [InlineData("\"{dir}/model.py\"", "{dir}/model.py", 2, "in quotes")]
    [InlineData("model.py", "modle.py", 2, "Did you mean model.py?")]
    [InlineData("run,", "./run,", 2, "{dir}/run")]
    [InlineData("run,", "run, \"--m={{material}}\",", 2, "never enter a command")]
    [InlineData("span: mm", "status: text", 3, "status is already")]
    [InlineData("span: mm", "case: index", 3, "case_index is already")]
    [InlineData("span: mm", "E: MPa, e: mm", 3, "of E on line 3")]
    [InlineData("deflection: mm", "span_mm: number", 4, "span_mm is already")]
    [InlineData("deflection: mm", "span: m", 4, "the same unit")]
    [InlineData("span: mm", "\"a b\": mm", 3, "A name is")]
    [InlineData("span: mm", "span: ", 3, "The unit is missing")]
    [InlineData("span: mm", "span: 3 mm", 3, "under default")]
    [InlineData("text", "string", 3, "Did you mean text?")]
    [InlineData("text", "numbr", 3, "Did you mean number?")]
    [InlineData("text", "{choices: [a, b], default: c}", 3, "not a choice")]
    [InlineData("text", "{unit: text, min: 1}", 3, "Only numbers")]
    [InlineData("span: mm", "span: {unit: mm, max: 1 m, default: 2 m}", 3, "at most 1000 mm")]
    [InlineData("span: mm", "span: {unit: mm, min: 1 m, max: 900}", 3, "min is above max")]
    [InlineData("{deflection: mm}", "{}", 4, "from 1 to")]
    [InlineData("deflection: mm", "d: {unit: mm, file: a.dat}", 4, "where the value is")]
    [InlineData("deflection: mm", "d: {unit: mm, pattern: 'd = .+'}", 4, "one group")]
    [InlineData("deflection: mm", "d: {unit: mm, pattern: '(d'}", 4, "not a regular expression")]
    [InlineData("deflection: mm", "d: {unit: mm, file: ../a.dat, pattern: (.)}", 4, "not a file in the case's folder")]
    [InlineData("deflection: mm", "d: {unit: mm, file: /a.dat, pattern: (.)}", 4, "not a file in the case's folder")]
    [InlineData(
        "deflection: mm}",
        "d: {unit: mm, file: ./job.inp, pattern: (.)}}\n  templates: job.inp",
        4,
        "before the program starts"
    )]
    [InlineData("timeout: 10 min", "templates: {output.json: job.inp}", 4, "before the program starts")]
    [InlineData("timeout: 10 min", "templates: {input.json: job.inp}", 5, "twice")]
    [InlineData("timeout: 10 min", "templates: [jbo.inp]", 5, "Did you mean job.inp?")]
    public void A_slip_is_refused_with_its_line_and_cure(string good, string bad, int line, string words)
    {
        var problem = Assert.Single(ProblemsOf(Good.Replace(good, bad, StringComparison.Ordinal)));

        Assert.Contains(words, problem.Message);
        Assert.Equal(line, problem.Line);
    }

    [Fact]
    public void Every_problem_is_listed_at_once_with_those_of_the_templates()
    {
        scratch.Write("job.inp", "{{1, 2}}\n{{spam}}\n{{span:A4}} {{span * 2}}\n{{material}}");

        var problems = ProblemsOf(
            Good.Replace("text", "str", StringComparison.Ordinal) + "\n  templates: [job.inp]\nother:\n  retries: many"
        );

        Assert.Equal(
            ["s.yaml:3", "s.yaml:7", "s.yaml:7", "s.yaml:7", "s.yaml:8", "job.inp:2", "job.inp:3", "job.inp:3"],
            problems.Select(problem => $"{Path.GetFileName(problem.File)}:{problem.Line}")
        );
    }

    [Fact]
    public void A_study_given_by_mistake_gets_one_message() =>
        Assert.Contains(
            "not a solvers file",
            Assert.Single(ProblemsOf("name: a\nsolver: arch\nparameters: {span: 3 m}")).Message
        );

    [Fact]
    public void Any_damage_gives_solvers_or_a_clear_error()
    {
        const string Rich = """
            deck:
              command: [run, "--in={dir}/model.py"]
              environment: {A: 1}
              templates: {in/job.inp: job.inp}
              files: [model.py]
              inputs: {span: {unit: mm, default: 3 m, min: 0, example: 2}, n: {unit: integer, max: 9},
                ends: {choices: [a, b], example: b}}
              outputs: {d: {unit: kN*m, file: job.dat, pattern: 'd = (\S+)', match: first, optional: true}}
            """;

        var read = Fuzz.Mutations(8, 1500, Good, Rich).Count(text => Fuzz.Survives(text, () => Read(text)));

        Assert.InRange(read, 50, 1000);
    }

    private void Read(string text)
    {
        File.WriteAllBytes(scratch.PathOf("s.yaml"), System.Text.Encoding.UTF8.GetBytes(text));
        SolversFile.AddTo(SolverCatalog.BuiltIn, scratch.PathOf("s.yaml"));
    }

    private IReadOnlyList<Problem> ProblemsOf(string text) =>
        Assert.Throws<BadInputException>(() => Read(text)).Problems;
}
