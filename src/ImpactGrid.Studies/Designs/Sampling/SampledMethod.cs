using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Sampling;

/// <summary>
/// Checks the parameters, which every sampled design takes alike, and leaves the options to each method.
/// </summary>
internal abstract class SampledMethod(string name, params DesignOption[] options) : IDesignMethod
{
    /// <summary>Up to here a sample's place in its stratum still has several digits in a double.</summary>
    protected const long MostSamples = 1_000_000_000_000;

    public string Name => name;

    public virtual string Family => name;

    public IReadOnlyList<DesignOption> Options => options;

    public virtual bool Draws => true;

    public virtual bool GoesInWaves => false;

    /// <summary>Each method that draws says for itself, since only some can do without independence.</summary>
    public abstract string? RefusalOfCorrelations { get; }

    protected virtual int MostParameters => 10_000;

    public Design? Read(DesignRequest request)
    {
        var groups = options.Contains(ForEach.Option) ? ForEach.Read(request) : ForEach.None;
        var sorts = SortsLists(request);
        var drawn = request
            .Parameters.Where(parameter => !groups.Includes(parameter))
            .Select(parameter => sorts && parameter is ListedParameter list ? ListOrder.Sorted(list) : parameter)
            .ToList();
        var marginals = drawn.Select(parameter => new Marginal(parameter)).ToArray();
        if (drawn.Count == 0 && request.HasAllParameters)
        {
            var besides = request.Parameters.Count > 0 ? " besides for_each" : "";
            request.Options.Refuse(
                "method",
                $"{name} needs something to vary{besides}. Give a parameter a range, a list or a distribution."
            );
        }

        if (marginals.Length > MostParameters)
        {
            request.Options.Refuse(
                "method",
                $"{name} can vary {MostParameters} parameters, and this study varies {marginals.Length}. "
                    + "Fix some of them."
            );
            return null;
        }

        return Read(request, marginals, groups, new CounterRandom(request.Seed));
    }

    /// <summary>So that the cases, and all that follows from them, do not depend on how a list was typed.</summary>
    public bool SortsLists(DesignRequest request) =>
        !request.ListsAsTyped && request.Parameters.Any(parameter => parameter is ListedParameter or WeightedList);

    protected abstract Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random);
}
