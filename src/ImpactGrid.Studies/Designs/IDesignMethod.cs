namespace ImpactGrid.Studies.Designs;

/// <summary>One value of <c>design.method</c>: it reads its options and makes the design.</summary>
internal interface IDesignMethod
{
    string Name { get; }

    /// <summary>
    /// Methods whose rows are analyzed and reported alike share a family. See <see cref="MethodPartAttribute"/>.
    /// </summary>
    string Family { get; }

    /// <summary>The keys that it takes under <c>design</c>, other than <c>method</c> and <c>seed</c>.</summary>
    IReadOnlyList<DesignOption> Options { get; }

    /// <summary>Whether it takes a <c>seed</c>.</summary>
    bool Draws { get; }

    IEnumerable<DesignOption> OptionsWithSeed => Draws ? Options.Append(DesignOption.Seed) : Options;

    /// <summary>
    /// Whether it makes an <see cref="AdaptiveDesign"/>, whose number of cases is only an upper bound.
    /// </summary>
    bool GoesInWaves => false;

    /// <summary>Whether its cases stand each for itself, so that <c>where</c> can leave some out.</summary>
    bool TakesWhere => false;

    /// <summary>
    /// Why it cannot take the study's <c>correlations</c>, and what to use; null where it draws by them.
    /// </summary>
    string? RefusalOfCorrelations =>
        $"{Name} does not draw its cases at random, so correlations mean nothing to it. "
        + "Remove them, or use latin-hypercube or reliability.";

    /// <summary>
    /// Adds what is wrong to the request's problems, or throws it, and may then return null.
    /// Missing required options and the limit on the number of cases are checked for it.
    /// </summary>
    Design? Read(DesignRequest request);

    /// <summary>For <see cref="Layouts.DesignRecord.SortsLists"/>.</summary>
    bool SortsLists(DesignRequest request) => false;
}

internal enum OptionKind
{
    WholeNumber,
    Number,
    Flag,
    Text,

    /// <summary>A list of names or conditions, or a single one.</summary>
    Texts,

    /// <summary>A list of lists of names.</summary>
    Groups,
}

/// <param name="Description">
/// A sentence. It is shown in editors and in the manual, and as the cure when a required option is missing.
/// </param>
internal sealed record DesignOption(string Key, OptionKind Kind, string Description, bool Required = false)
{
    /// <summary>Every method that draws takes it.</summary>
    public static DesignOption Seed { get; } =
        new(
            "seed",
            OptionKind.WholeNumber,
            "The same seed gives the same rows on any number of workers. Without it, one is picked and stored."
        );

    /// <summary>For a text that must be one of these.</summary>
    public IReadOnlyList<string> Words { get; init; } = [];
}
