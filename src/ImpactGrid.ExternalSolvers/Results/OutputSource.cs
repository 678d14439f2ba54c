using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>An output, and where its value is found.</summary>
/// <param name="Pattern">Null for output.json.</param>
/// <param name="Line">In the solvers file.</param>
internal sealed record OutputSource(Field Field, OutputPattern? Pattern, int Line);
