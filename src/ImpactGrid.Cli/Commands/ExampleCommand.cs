using System.CommandLine;

namespace ImpactGrid.Cli.Commands;

/// <summary>A command whose help ends with examples.</summary>
/// <param name="examples">Whole command lines, without the leading <c>impactgrid</c>.</param>
internal sealed class ExampleCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    public IReadOnlyList<string> Examples { get; } = examples;
}
