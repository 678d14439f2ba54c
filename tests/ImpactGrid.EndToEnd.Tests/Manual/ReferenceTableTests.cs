using System.CommandLine;
using System.Text.Json.Nodes;
using ImpactGrid.Cli;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Studies.Authoring;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.EndToEnd.Tests.Manual;

/// <summary>The manual explains an option as <c>--help</c> does, and a study's key as an editor does.</summary>
public sealed class ReferenceTableTests
{
    private static readonly JsonNode StudyKeys = StudySchema.For(SolverCatalog.BuiltIn)["properties"]!;

    [Fact]
    public void The_commands_and_options_are_those_of_the_help()
    {
        var root = CommandTree.Create();
        var commands = root.Subcommands.Select(command =>
            new[] { Code(string.Join(' ', [command.Name, .. command.Arguments.Select(Usage)])), command.Description! }
        );
        var everywhere = root
            .Options.Where(option => option.HelpName is not null)
            .Select(option => new[] { Usage(option), "all", option.Description! });
        var options = root
            .Subcommands.SelectMany(command => command.Options, (command, option) => (command.Name, Option: option))
            .GroupBy(use => (Usage: Usage(use.Option), use.Option.Description), use => use.Name)
            .OrderBy(uses => uses.Key.Usage, StringComparer.Ordinal)
            .Select(uses => new[] { uses.Key.Usage, string.Join(", ", uses), uses.Key.Description! });

        var tables =
            $"{MarkdownTable.Of(["Command", "What it does"], commands)}\n"
            + MarkdownTable.Of(["Option", "Commands", "Meaning"], everywhere.Concat(options));

        Assert.True(GeneratedTables.AreOn("commands.md", "commands", tables), GeneratedTables.Cure);
    }

    [Fact]
    public void The_keys_of_a_study_are_those_of_the_schema() =>
        Assert.True(GeneratedTables.AreOn("study-file.md", "study-keys", KeyTable(StudyKeys)), GeneratedTables.Cure);

    [Fact]
    public void The_keys_of_a_schedule_are_those_of_the_schema() =>
        Assert.True(
            GeneratedTables.AreOn("optimization.md", "schedule-keys", KeyTable(StudyKeys["schedule"]!["properties"]!)),
            GeneratedTables.Cure
        );

    [Theory]
    [InlineData("optimization.md", "optimize")]
    [InlineData("reliability.md", "reliability")]
    public void The_keys_of_a_design_are_those_that_it_declares(string page, string method)
    {
        var rows = DesignMethods
            .Named(method)
            .OptionsWithSeed.Select(option => new[] { Code(option.Key), option.Description });

        var table = MarkdownTable.Of(["Key under `design`", "Meaning"], rows);

        Assert.True(GeneratedTables.AreOn(page, $"{method}-keys", table), GeneratedTables.Cure);
    }

    [Fact]
    public void The_keys_of_the_samples_are_those_that_they_declare()
    {
        var rows = DesignMethods
            .All.Where(method => method.Name is not ("grid" or "table" or "optimize" or "reliability"))
            .SelectMany(
                method => method.OptionsWithSeed,
                (method, option) => (method.Name, option.Key, option.Description)
            )
            .GroupBy(use => (use.Key, use.Description), use => use.Name)
            .OrderBy(uses => uses.Key.Key, StringComparer.Ordinal)
            .Select(uses => new[] { Code(uses.Key.Key), string.Join(", ", uses), uses.Key.Description });

        var table = MarkdownTable.Of(["Key under `design`", "Methods", "Meaning"], rows);

        Assert.True(GeneratedTables.AreOn("sensitivity.md", "sample-keys", table), GeneratedTables.Cure);
    }

    private static string KeyTable(JsonNode properties) =>
        MarkdownTable.Of(
            ["Key", "Meaning"],
            properties
                .AsObject()
                .Where(key => key.Key != "$schema")
                .Select(key => new[] { Code(key.Key), (string)key.Value!["description"]! })
        );

    private static string Usage(Argument argument) =>
        argument.Arity.MinimumNumberOfValues == 0 ? $"[{argument.Name}]" : argument.Name;

    private static string Usage(Option option) => Code($"{option.Name} {option.HelpName}".TrimEnd());

    private static string Code(string text) => $"`{text}`";
}
