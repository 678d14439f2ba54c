using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Coordinator.Jobs;

/// <summary>
/// The outputs of cases that other runs have solved with the same solver version, by a hash of every input.
/// Failed cases are left out, since a user's program can fail by accident.
/// </summary>
internal sealed class CaseCache
{
    /// <summary>Bounds the memory. The latest runs come first.</summary>
    private const int MostCases = 1_000_000;

    private readonly Study study;
    private readonly Field[] inputs;
    private readonly Column[] numberOutputs;
    private readonly Column[] textOutputs;
    private readonly Dictionary<UInt128, int> places = [];
    private readonly List<double> numbers = [];
    private readonly List<string?> texts = [];
    private readonly List<long> warnings = [];
    private readonly ArrayBufferWriter<byte> key = new();

    public CaseCache(ResultStore store, StoredRun run, Study study)
    {
        this.study = study;
        inputs = [.. study.Solver.Declaration.Inputs];
        numberOutputs = [.. run.Layout.StoredNumbers.Where(column => column.IsOutput && !column.IsInput)];
        textOutputs = [.. run.Layout.StoredTexts.Where(column => column.IsOutput && !column.IsInput)];
        using var snapshot = store.Database.Snapshot();
        foreach (
            var earlier in store
                .Runs.OfSolver(run.Solver, run.SolverVersion)
                .Where(each => each.Number != run.Number)
                .Reverse()
        )
        {
            Load(store, earlier);
        }
    }

    /// <param name="cases">Rows with only their inputs, which this fills in where it can.</param>
    /// <returns>Each unbroken stretch of known cases.</returns>
    public List<RowBatch> Find(RowBatch cases)
    {
        var columns = inputs.Select(input => cases.Layout.Find(input.Column)!).ToArray();
        double[][] inputNumbers =
        [
            .. columns.Select(column => column.Type == ColumnType.Text ? [] : cases.NumbersOf(column)),
        ];
        string?[][] inputTexts =
        [
            .. columns.Select(column => column.Type == ColumnType.Text ? cases.TextsOf(column) : []),
        ];
        var (outputNumbers, outputTexts) = (
            numberOutputs.Select(cases.NumbersOf).ToArray(),
            textOutputs.Select(cases.TextsOf).ToArray()
        );
        var files = FileHashes(study.Source);
        var known = new RangeSet();
        for (var row = 0; row < cases.Count; row++)
        {
            if (places.TryGetValue(KeyOf(inputNumbers, inputTexts, row, files), out var place))
            {
                for (var column = 0; column < outputNumbers.Length; column++)
                {
                    outputNumbers[column][row] = numbers[(place * outputNumbers.Length) + column];
                }

                for (var column = 0; column < outputTexts.Length; column++)
                {
                    outputTexts[column][row] = texts[(place * outputTexts.Length) + column];
                }

                cases.Warnings[row] = warnings[place];
                known.Add(new CaseRange(row, 1));
            }
        }

        return [.. known.Ranges.Select(rows => cases.Slice((int)rows.Start, (int)rows.Count))];
    }

    private static Dictionary<string, string> FileHashes(StudySource source) =>
        source.Files.ToDictionary(file => file.Name, file => Convert.ToHexString(SHA256.HashData(file.Content)));

    private void Load(ResultStore store, StoredRun run)
    {
        var names = inputs
            .Select(input => input.Column)
            .Concat(numberOutputs.Concat(textOutputs).Select(column => column.Name))
            .ToList();
        var columns = names.Select(run.Layout.Find).OfType<Column>().ToList();
        if (
            columns.Count < names.Count
            || !run
                .Layout.Warnings.Select(each => each.Name)
                .SequenceEqual(study.Layout.Warnings.Select(each => each.Name))
        )
        {
            return;
        }

        var files = inputs.Any(input => input.Kind == FieldKind.File) ? FileHashes(store.Runs.SourceOf(run)) : [];
        foreach (var block in store.Rows.Read(run, columns).TakeWhile(_ => places.Count < MostCases))
        {
            for (var row = 0; row < block.Count; row++)
            {
                if (
                    block.Messages[row] is null
                    && places.TryAdd(KeyOf(block.Numbers, block.Texts, row, files), warnings.Count)
                )
                {
                    warnings.Add(block.Warnings[row]);
                    numbers.AddRange(
                        block.Numbers.Skip(inputs.Length).Take(numberOutputs.Length).Select(column => column[row])
                    );
                    texts.AddRange(
                        block.Texts.Skip(inputs.Length + numberOutputs.Length).Select(column => column[row])
                    );
                }
            }
        }
    }

    /// <summary>A file counts by its content, so an edited record under the same name is another case.</summary>
    private UInt128 KeyOf(double[][] inputNumbers, string?[][] inputTexts, int row, Dictionary<string, string> files)
    {
        key.ResetWrittenCount();
        for (var column = 0; column < inputs.Length; column++)
        {
            var text = inputTexts[column].Length > 0 ? inputTexts[column][row] : null;
            text =
                text is not null && inputs[column].Kind == FieldKind.File
                    ? files.GetValueOrDefault(text) ?? Guid.NewGuid().ToString()
                    : text;

            // NaN has many bit patterns and zero has two, while the database keeps one of each.
            var number = inputNumbers[column].Length > 0 ? inputNumbers[column][row] : text?.Length ?? double.NaN;
            key.Write(
                MemoryMarshal.AsBytes([
                    double.IsNaN(number) ? double.NaN
                    : number == 0 ? 0
                    : number,
                ])
            );
            key.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        }

        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(key.WrittenSpan, hash);
        return MemoryMarshal.Read<UInt128>(hash);
    }
}
