namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>
/// Fits a sparse polynomial chaos by orthogonal least squares (Chen, Billings and Luo, 1989). Each step takes the
/// candidate that explains most of what is left, and makes its neighbors candidates, so the degree grows only where the
/// response asks for it. The fit that is kept is the step with the least corrected leave-one-out error (Blatman and
/// Sudret, 2011).
/// </summary>
internal sealed class SparseFit
{
    private const int MostTerms = 100;
    private const int MostCandidates = 1500;
    private const int MostInputsInTerm = 4;

    /// <summary>Steps without a better error, after which no later one is expected.</summary>
    private const int Patience = 12;

    /// <summary>As a share of the variance. A closer fit changes no index in its fourth decimal.</summary>
    private const double CloseEnough = 1e-9;

    /// <summary>A candidate with less than this share of its square left repeats the terms taken.</summary>
    private const double LeastIndependent = 1e-4;

    private readonly Basis basis;
    private readonly int[] cases;
    private readonly double[] residuals;
    private readonly double[] leverages;
    private readonly HashSet<Term> offered = [];
    private readonly List<Candidate> candidates = [];
    private readonly List<Step> steps = [];

    /// <summary>
    /// Of the inverse of the normal equations' matrix. It grows as the terms begin to repeat each other.
    /// </summary>
    private double trace;

    private SparseFit(Basis basis, double[] y, int[] cases)
    {
        this.basis = basis;
        this.cases = cases;
        residuals = Array.ConvertAll(cases, at => y[at]);
        leverages = new double[cases.Length];
    }

    /// <param name="y">At every case of the basis.</param>
    /// <param name="cases">Those to fit.</param>
    public static Expansion Of(Basis basis, double[] y, int[] cases) => new SparseFit(basis, y, cases).Run();

    private Expansion Run()
    {
        Take(Term.Constant, basis.Evaluate(Term.Constant, cases));
        OfferFirstCandidates();
        var ofMean = LeaveOneOutError();
        var (leastError, bestLength) = (ofMean, 1);
        var mostTerms = Math.Min(MostTerms, cases.Length / 2);
        while (steps.Count < Math.Min(mostTerms, bestLength + Patience) && leastError > CloseEnough * ofMean)
        {
            if (candidates.MaxBy(candidate => candidate.Gain) is not { Gain: > 0 } best)
            {
                break;
            }

            candidates.Remove(best);
            Take(best.Term, best.Values);
            OfferNeighbors(best.Term);
            var error = LeaveOneOutError();
            if (error < leastError)
            {
                (leastError, bestLength) = (error, steps.Count);
            }
        }

        return ExpansionOf(steps.GetRange(0, bestLength));
    }

    private static Expansion ExpansionOf(List<Step> steps)
    {
        var coefficients = new double[steps.Count];
        foreach (var step in steps)
        {
            for (var term = 0; term < step.Recipe.Length; term++)
            {
                coefficients[term] += step.Projection * step.Recipe[term];
            }
        }

        return new Expansion([.. steps.Select(step => step.Term)], coefficients);
    }

    /// <summary>Every input alone, and every pair, since two inputs can matter together and neither alone.</summary>
    private void OfferFirstCandidates()
    {
        var inputs = Enumerable.Range(0, basis.Inputs).ToArray();
        var mostDegree = Math.Max(2, MostCandidates / 5 / inputs.Length);
        foreach (var input in inputs)
        {
            for (var degree = 1; degree <= Math.Min(mostDegree, basis.DegreeOf(input)); degree++)
            {
                Offer(Term.Constant, input, degree);
            }
        }

        var pairsFit = inputs.Length * (inputs.Length - 1) / 2 < MostCandidates / 3;
        foreach (var input in pairsFit ? inputs.Where(input => basis.DegreeOf(input) > 0) : [])
        {
            foreach (var other in inputs.Skip(input + 1))
            {
                Offer(Term.Constant.With(input, 1), other, 1);
            }
        }
    }

    /// <summary>Two degrees on either side, because an even or an odd response skips every other one.</summary>
    private void OfferNeighbors(Term term)
    {
        for (var input = 0; input < basis.Inputs; input++)
        {
            foreach (var change in (int[])[1, 2, -1, -2])
            {
                Offer(term, input, term.DegreeOf(input) + change);
            }
        }
    }

    private void Offer(Term from, int input, int degree)
    {
        if (degree < 0 || degree > basis.DegreeOf(input) || candidates.Count >= MostCandidates)
        {
            return;
        }

        var term = from.With(input, degree);
        if (term.Factors.Length is 0 or > MostInputsInTerm || !offered.Add(term))
        {
            return;
        }

        var values = basis.Evaluate(term, cases);
        if (Basis.IsSupported(values))
        {
            var candidate = new Candidate(term, values, Vectors.Dot(values, residuals));
            foreach (var step in steps)
            {
                candidate.Discount(step.Direction, 0);
            }

            candidates.Add(candidate);
        }
    }

    /// <summary>One step of modified Gram-Schmidt.</summary>
    private void Take(Term term, double[] values)
    {
        var recipe = new double[steps.Count + 1];
        recipe[^1] = 1;
        foreach (var step in steps)
        {
            var overlap = Vectors.Dot(step.Direction, values);
            Vectors.AddScaled(values, -overlap, step.Direction);
            for (var earlier = 0; earlier < step.Recipe.Length; earlier++)
            {
                recipe[earlier] -= overlap * step.Recipe[earlier];
            }
        }

        var length = Math.Sqrt(Vectors.Dot(values, values));
        var direction = Array.ConvertAll(values, value => value / length);
        var taken = new Step(
            term,
            direction,
            Array.ConvertAll(recipe, part => part / length),
            Vectors.Dot(direction, residuals)
        );
        steps.Add(taken);
        trace += Vectors.Dot(taken.Recipe, taken.Recipe);
        Vectors.AddScaled(residuals, -taken.Projection, direction);
        for (var at = 0; at < leverages.Length; at++)
        {
            leverages[at] += direction[at] * direction[at];
        }

        foreach (var candidate in candidates)
        {
            candidate.Discount(direction, taken.Projection);
        }
    }

    /// <summary>With the correction for small samples of Chapelle, Vapnik and Bengio (2002).</summary>
    private double LeaveOneOutError()
    {
        var sum = 0.0;
        for (var at = 0; at < residuals.Length; at++)
        {
            var leftOut = residuals[at] / (1 - leverages[at]);
            sum += leftOut * leftOut;
        }

        return sum / (cases.Length - steps.Count) * (1 + trace);
    }

    /// <param name="Direction">What the term adds to the earlier ones, as a unit vector over the cases.</param>
    /// <param name="Recipe">That direction as a combination of the terms up to this one.</param>
    /// <param name="Projection">The response's component along it.</param>
    private sealed record Step(Term Term, double[] Direction, double[] Recipe, double Projection);

    /// <param name="withResiduals">The dot product of its values and the residuals.</param>
    private sealed class Candidate(Term term, double[] values, double withResiduals)
    {
        private readonly double square = Vectors.Dot(values, values);
        private double squareExplained;

        public Term Term => term;

        public double[] Values => values;

        /// <summary>How much taking it would lower the sum of squared residuals.</summary>
        public double Gain =>
            square - squareExplained > LeastIndependent * square
                ? withResiduals * withResiduals / (square - squareExplained)
                : 0;

        /// <summary>Takes account of a direction that the fit has, and of what it took from the residuals.</summary>
        public void Discount(double[] direction, double projection)
        {
            var overlap = Vectors.Dot(direction, values);
            squareExplained += overlap * overlap;
            withResiduals -= projection * overlap;
        }
    }
}
