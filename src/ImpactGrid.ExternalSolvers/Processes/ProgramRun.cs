using System.Diagnostics;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.ExternalSolvers.Processes;

/// <summary>One run of a program to its end, after which nothing that it started is left.</summary>
internal sealed class ProgramRun
{
    /// <summary>Time for a helper such as tee to finish writing, once the program has ended.</summary>
    private static readonly TimeSpan Lingering = TimeSpan.FromSeconds(1);

    /// <summary>Time for a signal that reached the program to reach us too, and to stop the worker.</summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromSeconds(2);

    private const string StandardOutputFile = "stdout.txt";
    private const string StandardErrorFile = "stderr.txt";

    private readonly OutputTail error = new();

    public static IReadOnlyList<string> OutputFiles { get; } = [StandardOutputFile, StandardErrorFile];

    public OutputTail Output { get; } = new();

    /// <summary>Null where it ended in time, with exit code 0.</summary>
    public string? Fault { get; private set; }

    /// <summary>The end of stderr, or of stdout for a program that reports its errors there.</summary>
    public string LastLines => error.LastLines() is { Length: > 0 } lines ? lines : Output.LastLines();

    /// <exception cref="OperationFailedException">This machine cannot run the program.</exception>
    public static ProgramRun Of(ProcessStartInfo start, TimeSpan? timeout, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var run = new ProgramRun();
        var program = start.FileName;
        var started = Stopwatch.GetTimestamp();
        var (exitCode, drained) = run.Watch(start, timeout ?? TimeSpan.MaxValue, cancellation);
        if (exitCode is not (0 or null))
        {
            // A scheduler that stops a job signals all its processes, and the case is not to blame for that. A program
            // that handles the signal may exit with any code, so every such exit waits a little for our own signal, in
            // proportion to the work at stake.
            var share = Stopwatch.GetElapsedTime(started) / 10;
            var wasSignaled = exitCode is 128 + ProcessTree.Interrupt or 128 + ProcessTree.Terminate;
            cancellation.WaitHandle.WaitOne(wasSignaled || share > SignalDelay ? SignalDelay : share);
        }

        cancellation.ThrowIfCancellationRequested();
        run.Fault = exitCode switch
        {
            null => $"the program ran past its timeout of {timeout?.TotalSeconds} s",

            // The codes of shells and of the loader for a program or a library that is not there.
            126 or 127 => throw new OperationFailedException(
                $"{program}, or something that it needs, cannot be started on {Environment.MachineName} "
                    + $"(exit code {exitCode}). {run.LastLines}".TrimEnd()
            ),
            > 128 and < 160 when !OperatingSystem.IsWindows() =>
                $"the program ended with exit code {exitCode} (signal {exitCode - 128})",
            not 0 => $"the program ended with exit code {exitCode}",
            _ => drained ? null : "the program left a process behind that could not be ended",
        };
        return run;
    }

    /// <summary>Beside the program's own files, and never over them.</summary>
    public void SaveOutput(string folder)
    {
        Directory.CreateDirectory(folder);
        Save(Path.Combine(folder, StandardOutputFile), Output);
        Save(Path.Combine(folder, StandardErrorFile), error);

        static void Save(string path, OutputTail tail)
        {
            if (!Path.Exists(path))
            {
                File.WriteAllBytes(path, tail.Bytes());
            }
        }
    }

    /// <returns>A null exit code where it had to be ended, and whether all that it printed was read.</returns>
    private (int? ExitCode, bool Drained) Watch(
        ProcessStartInfo start,
        TimeSpan timeout,
        CancellationToken cancellation
    )
    {
        using var reading = new CancellationTokenSource();
        using var tree = new ProcessTree(start);
        var process = tree.Root;
        var started = Stopwatch.GetTimestamp();
        process.StandardInput.Close();
        using var output = process.StandardOutput;
        using var errors = process.StandardError;
        var pipes = Task.WhenAll(
            Output.Drain(output.BaseStream, reading.Token),
            error.Drain(errors.BaseStream, reading.Token)
        );

        var ended = false;
        while (!ended && !cancellation.IsCancellationRequested && Stopwatch.GetElapsedTime(started) < timeout)
        {
            ended = process.WaitForExit(50);
        }

        // Even a narrow search costs as much as a quick case does, and a quick program that has closed its pipes has
        // seldom left a process behind.
        var endedCleanly = ended && pipes.Wait(Lingering, CancellationToken.None);
        var wasQuick = Stopwatch.GetElapsedTime(started) <= Lingering;
        tree.End(search: !(endedCleanly && wasQuick));
        var drained = pipes.Wait(3 * Lingering, CancellationToken.None);
        reading.Cancel();
        return (ended ? process.ExitCode : null, drained);
    }
}
