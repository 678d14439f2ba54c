using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Studies.Reliability;
using ImpactGrid.Studies.Reliability.Sampling;

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>What the rows of one group show, gathered in memory that does not grow with the run.</summary>
internal sealed class GroupEvidence(ColumnValue[] values)
{
    public IReadOnlyList<ColumnValue> For => values;

    public long Stored { get; private set; }

    public long Unsolved { get; private set; }

    public SampleEvidence Plain { get; } = new();

    public SampleEvidence Weighted { get; } = new();

    public List<WayToFail> WaysToFail { get; } = [];

    /// <summary>The least distance of any failed case; infinite where none failed.</summary>
    public double NearestFailure { get; private set; } = double.PositiveInfinity;

    public void Add(ReliabilityRows.Row row)
    {
        Stored++;
        Unsolved += row.IsSolved ? 0 : 1;
        if (row.Outcome == Outcome.Failed)
        {
            NearestFailure = Math.Min(NearestFailure, row.Distance);
        }

        switch (row.Purpose)
        {
            case Purpose.Plain:
                Plain.Add(row);
                break;
            case Purpose.Weighted:
                Weighted.Add(row);
                break;
            case Purpose.DesignPoint or Purpose.NearestFailure:
                WaysToFail.Add(row.AsWayToFail());
                break;
        }
    }
}

/// <summary>The cases of one sample, plain or weighted.</summary>
internal sealed class SampleEvidence
{
    /// <summary>Enough to fix a region's share to about a percent.</summary>
    private const int MostKept = 4000;

    public WeightedTally Failed { get; } = new();

    public WeightedTally FailedOrUndecided { get; } = new();

    /// <summary>The first failed cases.</summary>
    public List<(double[] Scores, double Weight)> Failures { get; } = [];

    /// <summary>The weight of the failed cases, by their set of warnings.</summary>
    public Dictionary<long, double> WeightByWarnings { get; } = [];

    public void Add(ReliabilityRows.Row row)
    {
        Failed.Add(row.Outcome == Outcome.Failed, row.Weight);
        FailedOrUndecided.Add(row.Outcome != Outcome.Safe, row.Weight);
        if (row.Outcome != Outcome.Failed)
        {
            return;
        }

        WeightByWarnings[row.Warnings] = WeightByWarnings.GetValueOrDefault(row.Warnings) + row.Weight;
        if (Failures.Count < MostKept)
        {
            Failures.Add((row.Scores(), row.Weight));
        }
    }
}
