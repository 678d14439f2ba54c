using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions;

/// <summary>A parameter whose values have probabilities, so that a design can only draw it.</summary>
/// <param name="Distribution">What the study calls it, such as <c>lognormal</c>.</param>
internal abstract record RandomParameter(Field Field, int Line, string Distribution) : Parameter(Field, Line);

internal sealed record DistributionParameter(Field Field, int Line, string Distribution, CutDistribution Values)
    : RandomParameter(Field, Line, Distribution);

/// <summary>The values of a file's column, in rising order.</summary>
internal sealed record DataParameter(Field Field, int Line, string File, double[] Values, WeightedLevels Weights)
    : RandomParameter(Field, Line, "data");

/// <summary>A list with <c>weights</c>, in the order of <see cref="ListOrder"/>.</summary>
internal sealed record WeightedList(ValueList List, WeightedLevels Weights)
    : RandomParameter(List.Field, List.Line, "weighted list");
