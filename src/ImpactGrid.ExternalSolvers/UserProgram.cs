using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.ExternalSolvers;

/// <summary>
/// A program that the user names on the command line, to be told of an event. Like a solver's, it is started with no
/// shell and inherits none of our credentials. Unlike a solver's, it may leave a process behind, as mail programs do.
/// </summary>
public sealed class UserProgram
{
    private readonly ProgramCommand command;

    /// <param name="option">The option that named it, for an error.</param>
    /// <exception cref="BadInputException">There is no such program, or it may not be run.</exception>
    public UserProgram(string name, string option)
    {
        var isFile = name.AsSpan().ContainsAny('/', '\\') || File.Exists(name);
        var program = isFile ? Path.GetFullPath(name) : name;
        ProgramCommand.Need[] needs = [new(program, new Problem("", Key: option))];
        command = new ProgramCommand(
            Environment.CurrentDirectory,
            [program],
            new Dictionary<string, string>(),
            needs,
            1
        );
        command.Locate();
    }

    public static bool IsOnPath(string name) =>
        ProgramCommand.Find(name, Environment.GetEnvironmentVariable("PATH")) is not null;

    /// <summary>Runs it in the current folder, with this text on its standard input.</summary>
    /// <returns>Null where it ended well; otherwise what went wrong.</returns>
    public async Task<string?> Tell(string input, TimeSpan timeout)
    {
        try
        {
            var start = command.StartIn(command.Folder);
            start.RedirectStandardInput = true;
            start.RedirectStandardOutput = true;
            start.RedirectStandardError = true;
            using var process = Process.Start(start)!;
            return await Watch(process, input, timeout);
        }
        catch (Exception fault) when (fault is Win32Exception or BadInputException)
        {
            return fault.Message;
        }
    }

    private static async Task<string?> Watch(Process process, string input, TimeSpan timeout)
    {
        var errors = new OutputTail();
        var draining = Task.WhenAll(
            errors.Drain(process.StandardError.BaseStream, CancellationToken.None),
            process.StandardOutput.BaseStream.CopyToAsync(Stream.Null)
        );

        // Nobody waits for this, since a program may never read its input.
        _ = Feed(process.StandardInput.BaseStream, input);
        try
        {
            await process.WaitForExitAsync().WaitAsync(timeout);
        }
        catch (TimeoutException)
        {
            process.Kill(entireProcessTree: true);
            return $"the program was ended after {timeout.TotalSeconds} s.";
        }

        if (process.ExitCode == 0)
        {
            return null;
        }

        await draining.WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return $"the program ended with exit code {process.ExitCode}. {errors.LastLines()}".TrimEnd();
    }

    private static async Task Feed(Stream stream, string input)
    {
        try
        {
            await using (stream)
            {
                await stream.WriteAsync(Encoding.UTF8.GetBytes(input));
            }
        }
        catch (IOException)
        {
            // It has ended without reading all of it.
        }
    }
}
