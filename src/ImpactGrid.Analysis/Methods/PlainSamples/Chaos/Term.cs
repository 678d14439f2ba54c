namespace ImpactGrid.Analysis.Methods.PlainSamples.Chaos;

/// <summary>
/// A product of one orthonormal polynomial from each of a few inputs. With none, it is the constant 1.
/// </summary>
internal sealed class Term : IEquatable<Term>
{
    /// <summary>By input.</summary>
    private readonly (int Input, int Degree)[] factors;

    private Term((int Input, int Degree)[] factors) => this.factors = factors;

    public static Term Constant { get; } = new([]);

    public ReadOnlySpan<(int Input, int Degree)> Factors => factors;

    public int DegreeOf(int input) => Array.Find(factors, factor => factor.Input == input).Degree;

    /// <param name="degree">0 takes the input out.</param>
    public Term With(int input, int degree)
    {
        List<(int Input, int Degree)> changed = [.. Array.FindAll(factors, factor => factor.Input != input)];
        if (degree > 0)
        {
            changed.Insert(changed.FindLastIndex(factor => factor.Input < input) + 1, (input, degree));
        }

        return new Term([.. changed]);
    }

    public bool Equals(Term? other) => other is not null && Factors.SequenceEqual(other.Factors);

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode() => factors.Aggregate(0, HashCode.Combine);
}
