using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Authoring;
using ImpactGrid.Studies.Tests.Reading;
using Json.Schema;

namespace ImpactGrid.Studies.Tests.Authoring;

public class AuthoringTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(StudySchema.For(Toy.Solvers).ToJsonString());

    public static TheoryData<string> SolverNames => [.. Toy.Solvers.All.Select(solver => solver.Name)];

    [Theory]
    [MemberData(nameof(SolverNames))]
    public void A_new_study_solves_as_it_is_and_fits_the_schema(string name)
    {
        using var scratch = new Scratch();
        var solver = Toy.Solvers.Require(name);
        StarterStudy.WriteFiles(solver, scratch.Folder);
        var study = StudyReader.Read(scratch.Write("a.yaml", StarterStudy.For(solver)), Toy.Solvers);
        Assert.Empty(study.Notices);
        Assert.Null(new CaseRunner(study).Solve(0, 1, [], "test", CancellationToken.None).Messages[0]);
        Assert.All(solver.Declaration.Inputs, input =>
            Assert.Contains($" {input.Name}: ", study.Source.Text, StringComparison.Ordinal)
        );
        Assert.True(Fits(study.Source.Text));
    }

    [Fact]
    public void The_schema_is_a_valid_one() =>
        Assert.True(
            MetaSchemas.Draft7.Evaluate(JsonElement.Parse(StudySchema.For(Toy.Solvers).ToJsonString())).IsValid
        );

    [Fact]
    public void Every_example_study_fits_the_schema()
    {
        var studies = Directory
            .EnumerateFiles(Repository.PathOf("studies"), "*.yaml", SearchOption.AllDirectories)
            .Where(path =>
                Tree(File.ReadAllText(path))["solver"]?.ToString() is { } solver && Toy.Solvers.Find(solver) is not null
            )
            .ToList();
        Assert.NotEmpty(studies);
        Assert.All(studies, path => Assert.True(Fits(File.ReadAllText(path))));
    }

    [Theory]
    [InlineData("parameters: {spam: 1 m}")]
    [InlineData("parameters: {span: 3}")]
    [InlineData("parameters: {support: loose}")]
    [InlineData("parameters: {span: {from: 1 m}}")]
    [InlineData("design: {method: table}")]
    [InlineData("design: {method: grid, seed: 1}")]
    [InlineData("desing: {}")]
    public void The_schema_catches_a_slip(string text) => Assert.False(Fits($"solver: toy\n{text}"));

    [Fact]
    public void The_outline_counts_the_cases_and_shows_what_was_understood()
    {
        var study = Toy.Read("parameters: {span: {from: 1 m, to: 2 m, count: 1001}, velocity: 36 km/h}");
        Assert.StartsWith(
            "toy: 1,001 cases of toy, design grid\nVaried\n  span        1,001 values\n",
            StudyOutline.Text(study),
            StringComparison.Ordinal
        );
        var json = StudyOutline.Json(study);
        Assert.Equal((1001, 10), ((long)json["cases"]!, (double)json["fixed"]!["velocity_m_s"]!));
    }

    private static bool Fits(string yaml) => Schema.Evaluate(JsonElement.Parse(Tree(yaml).ToJsonString())).IsValid;

    private static JsonNode Tree(string yaml) => Guess(YamlReader.Parse(yaml, new ProblemList(null)))!;

    /// <summary>Gives scalars the types that an editor's YAML reader would.</summary>
    private static JsonNode? Guess(YamlNode node) =>
        node switch
        {
            YamlMap map => new JsonObject(
                map.Entries.Select(entry => KeyValuePair.Create(entry.Key, Guess(entry.Value)))
            ),
            YamlList list => list.Items.Select(Guess).ToJsonArray(),
            YamlScalar { IsEmpty: true } => null,
            _ => double.TryParse(node.AsText(), CultureInfo.InvariantCulture, out var number) ? number
            : bool.TryParse(node.AsText(), out var flag) ? flag
            : (JsonNode)node.AsText(),
        };
}
