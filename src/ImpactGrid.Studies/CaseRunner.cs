using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies;

/// <summary>Makes a study's cases from their indices and solves them. Safe to share between threads.</summary>
public sealed class CaseRunner
{
    private readonly Study study;
    private readonly Field[] numbers;
    private readonly Field[] texts;

    public CaseRunner(Study study)
    {
        this.study = study;
        var fields = study.Model.Declaration.Fields.Concat(study.Design.Labels).ToDictionary(field => field.Column);
        numbers = [.. study.Layout.StoredNumbers.Select(column => fields[column.Name])];
        texts = [.. study.Layout.StoredTexts.Select(column => fields[column.Name])];
    }

    /// <param name="points">For a search, the points of these cases; otherwise empty.</param>
    public RowBatch Solve(
        long start,
        int count,
        ReadOnlySpan<double> points,
        string runLabel,
        CancellationToken cancellation
    ) => SolveUntil(start, count, points, runLabel, CancellationToken.None, cancellation).Rows;

    /// <param name="enough">Stops after the case in hand, and keeps what is solved.</param>
    /// <param name="cancellation">Stops at once.</param>
    /// <returns>The rows, of which the first <c>Solved</c> are filled.</returns>
    public (RowBatch Rows, int Solved) SolveUntil(
        long start,
        int count,
        ReadOnlySpan<double> points,
        string runLabel,
        CancellationToken enough,
        CancellationToken cancellation
    )
    {
        var context = new SolveContext(runLabel, study.Files, cancellation);
        return Make(start, count, points, SolveCase, enough);

        void SolveCase(Case values)
        {
            cancellation.ThrowIfCancellationRequested();
            study.Model.Run(values, context);
        }
    }

    /// <summary>Rows with their inputs and labels filled in, and no outputs.</summary>
    public RowBatch Inputs(long start, int count, ReadOnlySpan<double> points) =>
        Make(start, count, points, study.Model.Complete, CancellationToken.None).Rows;

    private (RowBatch Rows, int Made) Make(
        long start,
        int count,
        ReadOnlySpan<double> points,
        Action<Case> finish,
        CancellationToken enough
    )
    {
        var batch = new RowBatch(study.Layout, start, count);
        var values = new Case(study.Template.Numbers.Length);
        var search = study.Design as AdaptiveDesign;
        var indexed = study.Design as IndexedDesign;
        var row = 0;
        for (; row < count && (row == 0 || !enough.IsCancellationRequested); row++)
        {
            values.Reset(study.Template);
            values.Index = start + row;
            indexed?.Fill(values.Index, values);
            search?.Fill(points.Slice(row * search.Width, search.Width), values);
            finish(values);
            batch.Set(row, values, numbers, texts);
        }

        return (batch, row);
    }
}
