using ImpactGrid.Studies.Designs.Sampling.Marginals;

namespace ImpactGrid.Studies.Designs.Sampling.Methods;

/// <summary>
/// Checks the parameters, which every sampled design takes alike, and leaves the options to each method.
/// </summary>
internal abstract class SampledMethod(string name, params DesignOption[] options) : IDesignMethod
{
    /// <summary>Up to here a sample's place in its stratum still has several digits in a double.</summary>
    protected const long MostSamples = 1_000_000_000_000;

    public string Name => name;

    public IReadOnlyList<DesignOption> Options => options;

    public virtual bool Draws => true;

    protected virtual int MostParameters => 10_000;

    public Design? Read(DesignRequest request)
    {
        var marginals = request.Parameters.Select(parameter => new Marginal(parameter)).ToArray();
        if (request.Parameters.Count == 0 && request.HasAllParameters)
        {
            request.Options.Refuse(
                "method",
                $"{name} needs something to vary. Give a parameter a range, a list or a distribution."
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

        return Read(request, marginals, new CounterRandom(request.Seed));
    }

    protected abstract Design? Read(DesignRequest request, Marginal[] marginals, CounterRandom random);
}
