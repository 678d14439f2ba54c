using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.PlainSamples;

/// <summary>Puts each marginal on a fine set of points, and finds the polynomials that are orthonormal on it.</summary>
internal static class MarginalPolynomials
{
    private const int MostInputs = 100;
    private const int MostWords = 200;

    /// <summary>Equally likely points, for an input that comes in steps.</summary>
    private const int Steps = 4096;

    /// <summary>
    /// A continuous input is followed to this normal score on either side, which leaves out 7 cases in a million.
    /// </summary>
    private const double Reach = 4.5;

    private const int PointsPerSide = 128;

    /// <summary>Null where the inputs are too many to fit, or one has too many words.</summary>
    public static InputPolynomials[]? Of(Marginal[] marginals) =>
        marginals.Length > MostInputs || marginals.Any(each => IsText(each) && each.Listed!.Count > MostWords)
            ? null
            : [.. marginals.Select(marginal => marginal.IsDiscrete ? OfSteps(marginal) : OfContinuous(marginal))];

    private static bool IsText(Marginal marginal) =>
        marginal.Parameter.Field.Kind is not (FieldKind.Number or FieldKind.Integer);

    /// <summary>
    /// The trapezoidal rule in the normal score, whose error falls faster than any power of the step.
    /// </summary>
    private static InputPolynomials OfContinuous(Marginal marginal)
    {
        var values = EmptyCase(marginal);
        var scores = Enumerable
            .Range(-PointsPerSide, 2 * PointsPerSide + 1)
            .Select(step => Reach * step / PointsPerSide)
            .ToArray();
        var points = Array.ConvertAll(scores, score =>
        {
            marginal.ApplyScore(score, values);
            return values[marginal.Parameter.Field];
        });
        var densities = Array.ConvertAll(scores, score => Math.Exp(-score * score / 2));
        var sum = densities.Sum();
        return InputPolynomials.Of(points, Array.ConvertAll(densities, density => density / sum));
    }

    private static InputPolynomials OfSteps(Marginal marginal)
    {
        var field = marginal.Parameter.Field;
        var values = EmptyCase(marginal);
        var count = marginal.Parameter is ListedParameter { Count: < Steps } list ? (int)list.Count : Steps;
        List<string> words = [];
        for (var level = 0; IsText(marginal) && level < marginal.Listed!.Count; level++)
        {
            marginal.Listed.Apply(level, values);
            words.Add(values.Text(field) ?? "");
        }

        var points = new double[count];
        for (var step = 0; step < count; step++)
        {
            marginal.Apply((step + 0.5) / count, values);
            points[step] = IsText(marginal) ? words.IndexOf(values.Text(field) ?? "") : values[field];
        }

        var polynomials = InputPolynomials.Of(points, Array.ConvertAll(points, _ => 1.0 / count));
        return IsText(marginal) ? polynomials with { Words = [.. words] } : polynomials;
    }

    private static Case EmptyCase(Marginal marginal) => new(marginal.Parameter.Sets.Max(field => field.Slot) + 1);
}
