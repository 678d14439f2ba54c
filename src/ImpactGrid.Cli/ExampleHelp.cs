using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ImpactGrid.Cli.Commands;

namespace ImpactGrid.Cli;

/// <summary>The usual help, followed by the command's examples.</summary>
internal sealed class ExampleHelp(HelpAction usual) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var code = usual.Invoke(parseResult);
        var examples = (parseResult.CommandResult.Command as ExampleCommand)?.Examples
            ?? ["new pipe-beam > study.yaml", "run study.yaml"];
        Console.WriteLine("Examples:");
        foreach (var example in examples)
        {
            Console.WriteLine($"  impactgrid {example}");
        }

        return code;
    }
}
