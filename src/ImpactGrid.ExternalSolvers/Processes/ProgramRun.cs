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

    private readonly OutputTail error = new();

    public OutputTail Output { get; } = new();

    /// <summary>Null where it ended in time, with exit code 0.</summary>
    public string? Failure { get; private set; }

    /// <summary>The end of stderr, or of stdout for a program that reports its errors there.</summary>
    public string LastWords => error.LastLines() is { Length: > 0 } words ? words : Output.LastLines();

    /// <exception cref="OperationFailedException">This machine cannot run the program.</exception>
    public static ProgramRun Of(ProcessStartInfo start, TimeSpan? timeout, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (run, program, started) = (new ProgramRun(), start.FileName, Stopwatch.GetTimestamp());
        var (exitCode, drained) = run.Watch(start, timeout ?? TimeSpan.MaxValue, cancellation);
        if (exitCode is not (0 or null))
        {
            // A scheduler that stops a job signals all its processes, and that is no failure of the case. A program
            // that handles the signal may exit with any code, so every failure waits a little, in proportion to what is
            // at stake.
            var share = Stopwatch.GetElapsedTime(started) / 10;
            cancellation.WaitHandle.WaitOne(
                exitCode is 128 + ProcessTree.Interrupt or 128 + ProcessTree.Terminate || share > SignalDelay
                    ? SignalDelay
                    : share
            );
        }

        cancellation.ThrowIfCancellationRequested();
        run.Failure = exitCode switch
        {
            null => $"the program ran past its timeout of {timeout?.TotalSeconds} s",

            // The codes of shells and of the loader for a program or a library that is not there.
            126 or 127 => throw new OperationFailedException(
                $"{program}, or something that it needs, cannot be started on {Environment.MachineName} (exit code {exitCode}). {run.LastWords}".TrimEnd()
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
        foreach (
            var (name, tail) in new[] { ("stdout.txt", Output), ("stderr.txt", error) }.Where(each =>
                !Path.Exists(Path.Combine(folder, each.Item1))
            )
        )
        {
            File.WriteAllBytes(Path.Combine(folder, name), tail.Bytes());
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
        var (process, started) = (tree.Root, Stopwatch.GetTimestamp());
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

        // Searching every process costs more than a quick case does, and one that has closed its pipes has seldom left
        // any.
        tree.End(
            search: !ended
                || !pipes.Wait(Lingering, CancellationToken.None)
                || Stopwatch.GetElapsedTime(started) > Lingering
        );
        var drained = pipes.Wait(3 * Lingering, CancellationToken.None);
        reading.Cancel();
        return (ended ? process.ExitCode : null, drained);
    }
}
