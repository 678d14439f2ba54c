using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Layouts;

/// <summary>The results of consecutive cases, column by column. It holds only the columns that vary.</summary>
public sealed class RowBatch
{
    /// <summary>
    /// The message of a case that the study's <c>where</c> rules out. It is stored, and is what gives the row the
    /// status <c>skipped</c>, so it must never change.
    /// </summary>
    public const string Skipped = "skipped: the case does not meet the study's where";

    /// <summary>The numbers are not cleared, so the caller must set every row that it passes on.</summary>
    public RowBatch(RunLayout layout, long start, int count)
    {
        Layout = layout;
        Start = start;
        Count = count;
        Numbers = [.. layout.StoredNumbers.Select(_ => GC.AllocateUninitializedArray<double>(count))];
        Texts = [.. layout.StoredTexts.Select(_ => new string?[count])];
        Warnings = new long[count];
        Messages = new string?[count];
    }

    public RunLayout Layout { get; }

    /// <summary>The first row's case index.</summary>
    public long Start { get; }

    public int Count { get; }

    /// <summary>One array for each of <see cref="RunLayout.StoredNumbers"/>; NaN is empty.</summary>
    public double[][] Numbers { get; }

    /// <summary>One array for each of <see cref="RunLayout.StoredTexts"/>.</summary>
    public string?[][] Texts { get; }

    public long[] Warnings { get; }

    /// <summary>Why a case was not solved; null where it was.</summary>
    public string?[] Messages { get; }

    /// <summary>Any numeric column, fixed ones too.</summary>
    public double[] NumbersOf(Column column) =>
        column.Varies
            ? Numbers[Layout.StoredNumbers.Index().First(each => each.Item.Name == column.Name).Index]
            : [.. Enumerable.Repeat(column.FixedNumber ?? double.NaN, Count)];

    /// <summary>Any text column, fixed ones too.</summary>
    public string?[] TextsOf(Column column) =>
        column.Varies
            ? Texts[Layout.StoredTexts.Index().First(each => each.Item.Name == column.Name).Index]
            : [.. Enumerable.Repeat(column.FixedText, Count)];

    /// <summary>A numeric column by its name.</summary>
    public double[] NumbersOf(string column) => NumbersOf(Layout.Find(column)!);

    /// <summary>A text column by its name.</summary>
    public string?[] TextsOf(string column) => TextsOf(Layout.Find(column)!);

    public RowBatch Slice(int row, int count)
    {
        var slice = new RowBatch(Layout, Start + row, count);
        Array[] from = [Warnings, Messages, .. Numbers, .. Texts];
        Array[] to = [slice.Warnings, slice.Messages, .. slice.Numbers, .. slice.Texts];
        foreach (var (source, target) in from.Zip(to))
        {
            Array.Copy(source, row, target, 0, count);
        }

        return slice;
    }

    /// <param name="numbers">The field behind each stored numeric column.</param>
    /// <param name="texts">The field behind each stored text column.</param>
    public void Set(int row, Case values, Field[] numbers, Field[] texts)
    {
        for (var column = 0; column < numbers.Length; column++)
        {
            Numbers[column][row] = values[numbers[column]];
        }

        for (var column = 0; column < texts.Length; column++)
        {
            Texts[column][row] = values.Text(texts[column]);
        }

        Warnings[row] = values.Warnings;
        Messages[row] = values.UnsolvedReason;
    }
}
