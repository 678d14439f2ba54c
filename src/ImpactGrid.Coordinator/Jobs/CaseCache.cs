using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// The outputs of cases that other runs have solved with the same solver version, by a hash of the solver's own inputs.
/// A study's variables and formulas are no part of it, so they can change without a case being solved again. Unsolved
/// cases are left out, since a user's program can fail by accident.
/// </summary>
internal sealed class CaseCache
{
    /// <summary>Bounds the memory. The latest runs come first.</summary>
    private const int MostCases = 1_000_000;

    private readonly Study study;
    private readonly CaseRunner runner;
    private readonly Field[] inputs;
    private readonly Field[] textOutputs;
    private readonly Field[] numberOutputs;
    private readonly Dictionary<string, string> fileHashes;
    private readonly Dictionary<UInt128, int> places = [];
    private readonly List<double> numbers = [];
    private readonly List<string?> texts = [];
    private readonly List<long> warnings = [];
    private readonly ArrayBufferWriter<byte> key = new();

    public CaseCache(ResultStore store, StoredRun run, Study study)
    {
        (this.study, runner) = (study, new CaseRunner(study));
        var declaration = study.Solver.Declaration;
        inputs = [.. declaration.Inputs];

        // A required input always has its value before solving, even if it is an output too.
        var outputs = declaration.Outputs.Where(output => !output.IsInput || output.Optional).ToList();
        textOutputs = [.. outputs.Where(output => output.HoldsText)];
        numberOutputs = [.. outputs.Except(textOutputs)];
        fileHashes = HashFiles(() => study.Source);
        using var snapshot = store.Database.Snapshot();
        var candidates = outputs.Count == 0 ? [] : store.Runs.OfSolver(run.Solver, run.SolverVersion);
        foreach (var earlier in candidates.Where(each => each.Number != run.Number && IsComparable(each)).Reverse())
        {
            Load(store, earlier);
        }
    }

    /// <param name="points">For a design that goes in waves, the points of these cases.</param>
    /// <returns>The rows of each unbroken stretch of known cases.</returns>
    public List<RowBatch> Find(CaseRange cases, ReadOnlySpan<double> points) =>
        places.Count == 0 ? [] : runner.Recall(cases, points, TryFillOutputs);

    private static void Read(RowBlock block, int row, Field[] fields, Case values)
    {
        for (var column = 0; column < fields.Length; column++)
        {
            var field = fields[column];
            if (field.HoldsText)
            {
                values.SetText(field, block.Texts[column][row]);
            }
            else
            {
                values[field] =
                    field.Kind == FieldKind.Choice
                        ? PositionOf(block.Texts[column][row], field.Choices)
                        : block.Numbers[column][row];
            }
        }
    }

    private static double PositionOf(string? word, IReadOnlyList<string> choices)
    {
        for (var position = 0; position < choices.Count; position++)
        {
            if (choices[position] == word)
            {
                return position;
            }
        }

        return double.NaN;
    }

    private bool IsComparable(StoredRun run) =>
        run.Layout.SectionHash == study.Layout.SectionHash
        && run.Layout.Warnings.Select(each => each.Name).SequenceEqual(study.Layout.Warnings.Select(each => each.Name))
        && study.Solver.Declaration.Fields.All(field => run.Layout.Find(field.Column) is not null);

    private Dictionary<string, string> HashFiles(Func<StudySource> source) =>
        inputs.Any(input => input.Kind == FieldKind.File)
            ? source().Files.ToDictionary(file => file.Name, file => Convert.ToHexString(SHA256.HashData(file.Content)))
            : [];

    private bool TryFillOutputs(Case values)
    {
        if (!places.TryGetValue(KeyOf(values, fileHashes), out var place))
        {
            return false;
        }

        for (var output = 0; output < numberOutputs.Length; output++)
        {
            values[numberOutputs[output]] = numbers[place * numberOutputs.Length + output];
        }

        for (var output = 0; output < textOutputs.Length; output++)
        {
            values.SetText(textOutputs[output], texts[place * textOutputs.Length + output]);
        }

        values.Warnings = warnings[place];
        return true;
    }

    private void Load(ResultStore store, StoredRun run)
    {
        // A row does not show whether such a value was given or was the solver's answer. Only its study knows.
        Field[] eitherWay =
        [
            .. inputs.Where(input =>
                input is { IsOutput: true, Optional: true } && run.Layout.Find(input.Column)!.Varies
            ),
        ];
        var maker = eitherWay.Length == 0 ? null : RunnerOf(store, run);
        if (eitherWay.Length > 0 && maker is null)
        {
            return;
        }

        Field[] fields = [.. study.Solver.Declaration.Fields];
        Column[] columns = [.. fields.Select(field => run.Layout.Find(field.Column)!)];
        var files = HashFiles(() => store.Runs.SourceOf(run));
        var (solved, asked) = (new Case(fields.Length), new Case(fields.Length));
        foreach (var block in store.Rows.Read(run, columns).TakeWhile(_ => places.Count < MostCases))
        {
            foreach (var row in Enumerable.Range(0, block.Count).Where(row => block.Messages[row] is null))
            {
                Read(block, row, fields, solved);
                asked.Reset(solved);
                foreach (var input in eitherWay.Where(input => !maker!.Gives(input, block.Indices[row])))
                {
                    asked.Clear(input);
                }

                if (places.TryAdd(KeyOf(asked, files), warnings.Count))
                {
                    warnings.Add(block.Warnings[row]);
                    numbers.AddRange(numberOutputs.Select(output => solved[output]));
                    texts.AddRange(textOutputs.Select(solved.Text));
                }
            }
        }
    }

    /// <summary>Null where this version no longer reads the run's study.</summary>
    private CaseRunner? RunnerOf(ResultStore store, StoredRun run)
    {
        try
        {
            var catalog = new SolverCatalog([study.Solver]);
            return new CaseRunner(StudyReader.Read(store.Runs.SourceOf(run), catalog, run.Seed, long.MaxValue));
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    /// <summary>A file counts by its content, so an edited record under the same name is another case.</summary>
    private UInt128 KeyOf(Case values, Dictionary<string, string> files)
    {
        key.ResetWrittenCount();
        foreach (var input in inputs)
        {
            var text = input.HoldsText ? values.Text(input) : null;
            if (text is not null && input.Kind == FieldKind.File)
            {
                text = files.GetValueOrDefault(text) ?? Guid.NewGuid().ToString();
            }

            // NaN has many bit patterns and zero has two, while the database keeps one of each.
            var number = input.HoldsText ? text?.Length ?? double.NaN : values[input];
            var canonical = double.IsNaN(number) ? double.NaN : number + 0.0;
            key.Write(MemoryMarshal.AsBytes([canonical]));
            key.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        }

        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(key.WrittenSpan, hash);
        return MemoryMarshal.Read<UInt128>(hash);
    }
}
