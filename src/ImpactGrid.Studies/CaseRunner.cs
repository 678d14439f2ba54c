using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Formulas;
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
    ) => SolveUntil(start, count, points, runLabel, record: null, CancellationToken.None, cancellation).Rows;

    /// <param name="record">Is told of each case that ran an external program.</param>
    /// <param name="enough">Stops after the case in hand, and keeps what is solved.</param>
    /// <param name="cancellation">Stops at once.</param>
    /// <returns>The rows, of which the first <c>Solved</c> are filled.</returns>
    public (RowBatch Rows, int Solved) SolveUntil(
        long start,
        int count,
        ReadOnlySpan<double> points,
        string runLabel,
        Action<CaseRecord>? record,
        CancellationToken enough,
        CancellationToken cancellation
    )
    {
        var context = new SolveContext(runLabel, study.Files, cancellation) { Record = record };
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

    /// <summary>Makes the rows of the cases whose solver's outputs are known already.</summary>
    /// <param name="recall">Fills in those outputs from the case's inputs, or returns false.</param>
    /// <returns>The rows of each unbroken stretch of such cases.</returns>
    public List<RowBatch> Recall(CaseRange cases, ReadOnlySpan<double> points, Func<Case, bool> recall)
    {
        var known = new RangeSet();
        var rows = Make(cases.Start, (int)cases.Count, points, RecallCase, CancellationToken.None).Rows;
        return [.. known.Ranges.Select(range => rows.Slice((int)(range.Start - cases.Start), (int)range.Count))];

        void RecallCase(Case values)
        {
            study.Model.Complete(values);
            if (values.UnsolvedReason is null && recall(values))
            {
                (study.Model as StudyModel)?.AddOutputs(values);
                known.Add(new CaseRange(values.Index, 1));
            }
        }
    }

    /// <summary>Whether a case has a value for this input before it is solved.</summary>
    public bool Gives(Field input, long index)
    {
        var values = new Case(study.Template.Numbers.Length);
        values.Reset(study.Template);
        if (study.Design is IndexedDesign indexed)
        {
            indexed.Fill(index, values);
        }
        else if (study.Design.Varied.Contains(input))
        {
            return true;
        }

        study.Solver.Complete(values);
        return values.Has(input) || (study.Model is StudyModel model && model.Inputs.Sets(input));
    }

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
