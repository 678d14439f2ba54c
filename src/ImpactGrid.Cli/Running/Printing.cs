using System.CommandLine;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Cli.Running;

internal static class Printing
{
    /// <returns>The exit code.</returns>
    public static int Print(this ParseResult parsed, Answer answer)
    {
        if (answer.Json is null)
        {
            Console.Error.WriteLine(string.Join('\n', answer.Text.Split('\n').Select(line => $"error: {line}")));
        }
        else
        {
            Console.WriteLine(parsed.GetValue(CommonOptions.Json) ? answer.Json : answer.Text);
        }

        return answer.ExitCode;
    }

    /// <summary>The <c>--db</c> that was typed, ready to type again.</summary>
    public static string DatabaseFlag(this ParseResult parsed) =>
        parsed.GetValue(CommonOptions.Database) is { } path ? $" --db {ShellWord.ForThisSystem(path)}" : "";
}
