using System.CommandLine;
using System.Text;
using ImpactGrid.Cli;
using ImpactGrid.Inputs.Errors;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var root = CommandTree.Create();

// A leading @ is ordinary text in a path or a value, not a file of arguments.
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
try
{
    if (parsed.Errors.Count > 0 && args.Length > 0)
    {
        var command = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
        throw new BadInputException([
            .. parsed.Errors.Select(error => new Problem($"{error.Message} See: impactgrid {command}--help")),
        ]);
    }

    return await (args.Length == 0 ? root.Parse("--help") : parsed).InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (BadInputException bad)
{
    foreach (var problem in bad.Problems)
    {
        Console.Error.WriteLine($"error: {problem}");
    }

    return 2;
}
catch (Exception fault)
{
    Console.Error.WriteLine(
        $"error: {(Environment.GetEnvironmentVariable("IMPACTGRID_TRACE") is null ? fault.Message : fault)}"
    );
    return 1;
}

/// <summary>Declared, because ASP.NET's source generator would make it public otherwise.</summary>
internal sealed partial class Program;
