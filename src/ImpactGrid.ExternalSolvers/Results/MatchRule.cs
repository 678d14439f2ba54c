namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>Which value counts where a pattern matches more than once.</summary>
internal enum MatchRule
{
    Last,
    First,
    Max,
    Min,

    /// <summary>The one farthest from zero, with its sign.</summary>
    Largest,
}
