using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Analysis.Methods;

/// <summary>What one kind of design can say about which inputs matter. It sees the rows once, in case order.</summary>
internal interface IMethodAnalysis
{
    /// <summary>The columns that it needs after the outputs.</summary>
    IReadOnlyList<Column> Inputs { get; }

    void Add(RowBlock rows);

    /// <summary>Adds its part to the analysis of the output at this position.</summary>
    OutputAnalysis Complete(int output, OutputAnalysis analysis);
}
