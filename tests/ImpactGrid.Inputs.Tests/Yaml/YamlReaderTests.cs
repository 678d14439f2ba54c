using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;

namespace ImpactGrid.Inputs.Tests.Yaml;

public class YamlReaderTests
{
    [Theory]
    [InlineData("a:\n  b: [1, 2 m]\n")]
    [InlineData("{\n\t\"a\": {\"b\":[1,\"2 m\"]}\n}")]
    [InlineData("// why\n{\"a\": {\n  // two\n  \"b\": [1, \"2 m\"]}}")]
    [InlineData("---\r\na:\r\n  b:\r\n    - 1\r\n    - 2 m # two\r\n...\r\n")]
    [InlineData("```yaml\na：\n　b：　［1、2 m］\n```\n")]
    [InlineData("a:\u00A0\n\u00A0\u00A0b:\u00A0[1,\u00A02 m]\n")]
    [InlineData("a:\n  <<: {b: 0}\n  b: [&x 1, 2 m]\n")]
    public void The_tree_is_the_same_however_it_was_typed(string text) =>
        Assert.Equal("{a={b=[1|2 m]}}", Show(Parse(text)));

    [Theory]
    [InlineData("a: 1\nb: 2\na: 3\n", 3, "also on line 1")]
    [InlineData("a:\n\tb: 1\n", 2, "tab")]
    [InlineData("a: 1\nb: 1\nc: 1\nd:\n\te: 1\n", 5, "tab")]
    [InlineData("a: 1\n---\nb: 2\n", 2, "second document")]
    [InlineData("a: 1\nb: [0,3, 0,5]\n", 2, "0,3 is ambiguous")]
    [InlineData("b: [1,000]\n", 1, "1,000 is ambiguous")]
    [InlineData("b: [\n  1,500,  # design\n  2,500   # extreme\n  ]\n", 1, "1,500 is ambiguous")]
    [InlineData("b: [900,\n  1,500]\n", 1, "1,500 is ambiguous")]
    [InlineData("b: [1,500, 900, ]\n", 1, "1,500 is ambiguous")]
    [InlineData("b: [1,500]\n", 1, "1,500 is ambiguous")]
    [InlineData("b: [12,500,15,500]\n", 1, "12,500 is ambiguous")]
    [InlineData("a: &a [*a]\n", 1, "alias")]
    [InlineData("a: 1\n b: 2\n", 2, "not valid YAML")]
    public void A_slip_is_named_at_its_line(string text, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Parse(text)).Problems);
        Assert.Equal(line, problem.Line);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("b: [50,100,150,200]", 4)]
    [InlineData("b: [100,200,300, # low\n  400,500]", 5)]
    [InlineData("b: [1.5,2.5, 3.5]", 3)]
    [InlineData("{\"b\":[1,500]}", 2)]
    public void A_list_without_spaces_is_a_list_where_its_digits_leave_no_doubt(string text, int count) =>
        Assert.Equal(count, Parse(text).AsMap().Entries[0].Value.AsList().Count);

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        static string Refusal(string text) => Assert.Throws<BadInputException>(() => Parse(text)).Message;
        var laughs = Enumerable
            .Range(1, 9)
            .Select(n => $"a{n}: &a{n} [{string.Join(", ", Enumerable.Repeat($"*a{n - 1}", 9))}]\n");
        Assert.Contains("200,000 values", Refusal("a0: &a0 x\n" + string.Concat(laughs)), StringComparison.Ordinal);
        Assert.Contains("20 levels", Refusal(new string('[', 500_000)), StringComparison.Ordinal);
        Assert.Contains(
            "20 levels",
            Refusal("a0: &a0 x\n" + string.Concat(Enumerable.Range(1, 30).Select(n => $"a{n}: &a{n} [*a{n - 1}]\n"))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "100 aliases",
            Refusal($"[&a x{string.Concat(Enumerable.Repeat(", *a", 101))}]"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void An_unknown_key_comes_with_a_suggestion_and_is_not_also_missing()
    {
        var problems = new ProblemList("a.yaml");
        var map = new MapReader(Parse("Seed: 1e3\nsampels: 5\n"), "design", problems, "samples", "seed");
        map.Require("samples", "Give it.");
        Assert.Equal(1000, map.WholeNumber("seed", 0));
        Assert.Equal("a.yaml:2: design.sampels: Unknown key. Did you mean samples?", problems.ToException().Message);
    }

    [Fact]
    public void Any_text_gives_a_tree_or_a_clear_error()
    {
        var read = Fuzz.Mutations(
                5,
                4000,
                "a: &a {b: [1, 2], c: \"x\\u0041\"}\nd:\n  - *a\n  - >\n    text\n",
                "{\"a\": [1, {\"b\": null}]}"
            )
            .Count(text => Fuzz.Survives(text, () => Parse(text)));
        Assert.InRange(read, 400, 3600);
    }

    private static YamlNode Parse(string text)
    {
        var problems = new ProblemList("a.yaml");
        var root = YamlReader.Parse(text, problems);
        problems.ThrowIfAny();
        return root;
    }

    private static string Show(YamlNode node) =>
        node switch
        {
            YamlMap map => $"{{{string.Join('|', map.Entries.Select(entry => $"{entry.Key}={Show(entry.Value)}"))}}}",
            YamlList list => $"[{string.Join('|', list.Items.Select(Show))}]",
            _ => node.AsText(),
        };
}
