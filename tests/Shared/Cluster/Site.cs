using System.Security.Cryptography;
using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Testing;

/// <summary>A folder with its database, and the real processes started in it. They all end with it.</summary>
internal sealed class Site(string? broker = null) : IDisposable
{
    private readonly List<Tool> started = [];

    public Scratch Scratch { get; } = new();

    public Dictionary<string, string> Environment { get; } =
        broker is null ? [] : new() { ["IMPACTGRID_BROKER"] = broker };

    public string Database => Scratch.PathOf("impactgrid.db");

    public Tool Start(params string[] arguments)
    {
        started.Add(Tool.Start(Scratch.Folder, Environment, arguments));
        return started[^1];
    }

    public Tool.Outcome Run(params string[] arguments) => Start(arguments).Wait();

    /// <summary>Runs lines of shell, in which <c>impactgrid</c> is the tool, up to the first that fails.</summary>
    public Tool.Outcome RunScript(string script)
    {
        var withTool = $"impactgrid() {{ dotnet \"$0\" \"$@\"; }}\n{script}";
        started.Add(Tool.StartProgram("sh", Scratch.Folder, Environment, "-ec", withTool, Tool.Assembly));
        return started[^1].Wait();
    }

    /// <summary>A service that has said it is on the broker.</summary>
    public Tool Connected(params string[] arguments)
    {
        var service = Start(arguments);
        Tool.Until(
            () =>
                service.HasExited
                    ? throw new InvalidOperationException(service.Error)
                    : service.Error.Contains("Connected to"),
            "it connects"
        );
        return service;
    }

    public T? Read<T>(Func<ResultStore, T> read)
    {
        try
        {
            using var store = ResultStore.Open(Database);
            return read(store);
        }
        catch (BadInputException) when (!File.Exists(Database) || new FileInfo(Database).Length == 0)
        {
            return default;
        }
    }

    public StoredRun? Stored(long run = 1) => File.Exists(Database) ? Read(store => store.Runs.ByNumber(run)) : null;

    /// <summary>
    /// Waits until the run has stored more than it has now. Throws if it ends, since a fault after the end would prove
    /// nothing.
    /// </summary>
    public void UntilUnderWay(long run = 1)
    {
        var before = Stored(run)?.Stored ?? 0;
        Tool.Until(
            () =>
                Stored(run) is { } now
                && (
                    now.IsComplete
                        ? throw new InvalidOperationException("The run ended too soon.")
                        : now.Stored > before
                ),
            "rows come in"
        );
    }

    public void UntilComplete(long run = 1) =>
        Tool.Until(() => Stored(run)?.IsComplete == true, $"run {run} is complete");

    /// <summary>The count and a hash of every cell of a run's view, in case order.</summary>
    public string Rows(long run = 1) =>
        Read(store =>
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var rows = store.Database.Query($"SELECT * FROM run_{run} ORDER BY case_index", row =>
            {
                var cells = new object[row.FieldCount];
                row.GetValues(cells);
                foreach (var cell in cells)
                {
                    hash.AppendData(
                        cell is double number ? BitConverter.GetBytes(number) : Encoding.UTF8.GetBytes($"{cell}|")
                    );
                }

                return true;
            });
            return $"{rows.Count} rows, {Convert.ToHexString(hash.GetHashAndReset())}";
        })!;

    public void Dispose()
    {
        started.ForEach(tool => tool.Dispose());
        Scratch.Dispose();
    }
}
