using ImpactGrid.Solvers;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;
using MathNet.Numerics.Distributions;

namespace ImpactGrid.Studies.Designs.Sampling.Marginals;

/// <summary>
/// Draws several parameters together, each from its own marginal and joined by the study's correlations. Every design
/// that draws correlated inputs does so through this. Safe to share between threads.
/// </summary>
public sealed class JointDistribution
{
    /// <summary>The positions of the marginals that some correlation names, rising.</summary>
    private readonly int[] correlated;

    /// <summary>For each marginal, its position among <see cref="correlated"/>, or a negative number.</summary>
    private readonly int[] copulaInputs;
    private readonly GaussianCopula? copula;
    private readonly IReadOnlyList<Correlation> correlations;

    private JointDistribution(Marginal[] marginals, IReadOnlyList<Correlation> correlations)
    {
        (Marginals, this.correlations) = (marginals, correlations);
        var named = correlations.SelectMany(each => new[] { each.First, each.Second }).ToHashSet();
        var positions = Enumerable.Range(0, marginals.Length).ToArray();
        correlated = Array.FindAll(positions, position => named.Contains(NameOf(position)));
        copulaInputs = Array.ConvertAll(positions, position => Array.BinarySearch(correlated, position));
        copula = CopulaOf(correlated);
    }

    public Marginal[] Marginals { get; }

    public int Dimensions => Marginals.Length;

    public bool IsCorrelated => correlated.Length > 0;

    /// <summary>Sets every parameter, without allocating.</summary>
    /// <param name="uniforms">An independent number strictly between 0 and 1 for each dimension.</param>
    public void Draw(ReadOnlySpan<double> uniforms, Case values)
    {
        Span<double> independent = stackalloc double[correlated.Length];
        for (var dimension = 0; dimension < Marginals.Length; dimension++)
        {
            var input = copulaInputs[dimension];
            if (input < 0)
            {
                Marginals[dimension].Apply(uniforms[dimension], values);
            }
            else
            {
                independent[input] = Normal.InvCDF(0, 1, uniforms[dimension]);
                Marginals[dimension].ApplyScore(copula!.Score(input, independent), values);
            }
        }
    }

    /// <summary>Gives each parameter's normal score, for <see cref="Marginal.ApplyScore"/>.</summary>
    /// <param name="normals">An independent standard normal number for each dimension.</param>
    public void Correlate(ReadOnlySpan<double> normals, Span<double> scores)
    {
        normals.CopyTo(scores);
        Span<double> independent = stackalloc double[correlated.Length];
        for (var input = 0; input < correlated.Length; input++)
        {
            independent[input] = normals[correlated[input]];
            scores[correlated[input]] = copula!.Score(input, independent);
        }
    }

    /// <summary>The rank correlation that the study gives two dimensions; 0 where it gives none.</summary>
    private double RankOf(int first, int second) =>
        correlations.FirstOrDefault(each => each.Joins(NameOf(first), NameOf(second)))?.Rank ?? 0;

    /// <summary>
    /// Joins these parameters by the request's correlations. After a problem, which goes to the request, they are
    /// independent.
    /// </summary>
    internal static JointDistribution Read(DesignRequest request, IEnumerable<Parameter> drawn)
    {
        // Ranks mean nothing unless a higher probability gives a larger value.
        var named = request.Correlations.SelectMany(each => new[] { each.First, each.Second }).ToHashSet();
        Parameter InOrder(Parameter parameter) =>
            parameter is ListedParameter list && named.Contains(list.Field.Name) ? ListOrder.Sorted(list) : parameter;
        Marginal[] marginals = [.. drawn.Select(parameter => new Marginal(InOrder(parameter)))];
        var names = marginals.Select(marginal => marginal.Parameter.Field.Name).ToHashSet();
        var before = request.Problems.Count;
        foreach (var chosen in named.Except(names))
        {
            request.Problems.Add(
                $"The design chooses the values of {chosen} and does not draw them, so it has no correlation. "
                    + "Correlate only parameters that are drawn.",
                request.Correlations.First(each => each.First == chosen || each.Second == chosen).Line,
                CorrelationReader.Key
            );
        }

        var joint = new JointDistribution(marginals, request.Problems.Count > before ? [] : request.Correlations);
        if (joint.copula is null)
        {
            request.Problems.Add(joint.Contradiction(), request.Correlations[0].Line, CorrelationReader.Key);
            return new JointDistribution(marginals, []);
        }

        joint.NoteSharedFiles(request.Notices);
        return joint;
    }

    private GaussianCopula? CopulaOf(int[] dimensions) =>
        GaussianCopula.Create(dimensions.Length, (first, second) => RankOf(dimensions[first], dimensions[second]));

    /// <summary>Names the pairs of a set of parameters that is impossible, and of which none can be spared.</summary>
    private string Contradiction()
    {
        var culprits = correlated;
        foreach (var dimension in correlated)
        {
            var others = Array.FindAll(culprits, each => each != dimension);
            culprits = CopulaOf(others) is null ? others : culprits;
        }

        var pairs =
            from first in culprits
            from second in culprits
            where first < second
            let rank = RankOf(first, second)
            select $"{NameOf(first)} and {NameOf(second)} ({(rank == 0 ? "0, as is any pair not listed" : rank)})";
        return $"These correlations cannot all hold at once: {string.Join("; ", pairs)}. "
            + "Move them toward 0, or check their signs.";
    }

    /// <summary>A user who names two columns of one survey may well expect its rows to stay together.</summary>
    private void NoteSharedFiles(List<string> notices)
    {
        var byFile = Marginals
            .Select(marginal => marginal.Parameter)
            .OfType<DataParameter>()
            .GroupBy(data => data.File, data => data.Field.Name);
        foreach (var columns in byFile.Where(columns => columns.Count() > 1))
        {
            if (!columns.Any(one => columns.Any(other => correlations.Any(each => each.Joins(one, other)))))
            {
                notices.Add(
                    $"{string.Join(" and ", columns)} are drawn from {columns.Key} "
                        + "independently, not row by row. If they go together, say so under correlations."
                );
            }
        }
    }

    private string NameOf(int dimension) => Marginals[dimension].Parameter.Field.Name;
}
