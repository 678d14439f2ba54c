using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace ImpactGrid.Testing;

/// <summary>The real <c>impactgrid</c> program as a child process. It needs a reference to ImpactGrid.Cli.</summary>
internal sealed class Tool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();

    private Tool(ProcessStartInfo start)
    {
        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(error, line.Data);
        process.Start();
        process.StandardInput.Close();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>
    /// In the tool's own output folder, where it is precompiled and has only its own libraries beside it.
    /// </summary>
    public static string Assembly { get; } =
        Repository.PathOf(
            "src",
            "ImpactGrid.Cli",
            "bin",
            Path.GetRelativePath(Path.Combine(AppContext.BaseDirectory, "..", ".."), AppContext.BaseDirectory),
            "impactgrid.dll"
        );

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Error => Read(error);

    public static Tool Start(string folder, params string[] arguments) =>
        Start(folder, new Dictionary<string, string>(), arguments);

    public static Tool Start(
        string folder,
        IReadOnlyDictionary<string, string> environment,
        params string[] arguments
    ) => StartProgram("dotnet", folder, environment, [Assembly, .. arguments]);

    public static Tool StartProgram(
        string program,
        string folder,
        IReadOnlyDictionary<string, string> environment,
        params string[] arguments
    )
    {
        if (program is "sh" or "bash")
        {
            Posix.Require("runs a shell script");
        }

        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own settings must never point a test at a real database or broker.
        var settings = start.Environment.Keys.Where(name => name.StartsWith("IMPACTGRID_", StringComparison.Ordinal));
        foreach (var name in settings.ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        return new Tool(start);
    }

    public static Outcome Run(string folder, params string[] arguments)
    {
        using var tool = Start(folder, arguments);
        return tool.Wait();
    }

    /// <summary>Polls until the condition holds, and throws at a deadline far past any healthy wait.</summary>
    public static void Until(Func<bool> condition, string what)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (waited.Elapsed > Patience)
            {
                throw new TimeoutException($"Gave up waiting until {what}.");
            }

            Thread.Sleep(25);
        }
    }

    public Outcome Wait()
    {
        if (!process.WaitForExit(Patience))
        {
            throw new TimeoutException($"The program did not end.\n{Output}\n{Error}");
        }

        process.WaitForExit();
        return new Outcome(process.ExitCode, Output, Error);
    }

    /// <summary>Sends a signal by name, such as TERM or STOP.</summary>
    public void Signal(string name)
    {
        Posix.Require("sends a signal");
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {Id}"]);
        kill.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
        process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    internal sealed record Outcome(int ExitCode, string Output, string Error)
    {
        public JsonElement Json => JsonElement.Parse(Succeeded().Output);

        public Outcome Succeeded() =>
            ExitCode == 0 ? this : throw new InvalidOperationException($"Exit code {ExitCode}.\n{Output}\n{Error}");
    }
}
