using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods;

/// <summary>Measures which inputs matter. It sees the rows once, in case order.</summary>
internal interface IEffectEstimator
{
    /// <summary>The columns that it needs after the outputs.</summary>
    IReadOnlyList<Column> Inputs { get; }

    /// <summary>Whether it has all the rows that it can use.</summary>
    bool IsFull => false;

    void Add(RowBlock rows);

    /// <param name="output">A position in <see cref="RunData.Outputs"/>.</param>
    Effects Complete(int output);
}
