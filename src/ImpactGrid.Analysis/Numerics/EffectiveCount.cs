namespace ImpactGrid.Analysis.Numerics;

/// <summary>
/// How many of a sum's terms carry it (Kish, 1965): all of them where they are equal, and 1 where one outweighs the
/// rest. A normal interval can be trusted only where this is large, however many terms there are.
/// </summary>
internal struct EffectiveCount
{
    /// <summary>Where fewer terms than this carry a variance, it says little about the next sample's.</summary>
    private const double Few = 10;

    private double squares;

    public double Sum { get; private set; }

    public readonly double Count => squares > 0 ? Sum * Sum / squares : 0;

    public readonly bool IsFew => Count < Few;

    /// <param name="term">Not negative.</param>
    public void Add(double term)
    {
        Sum += term;
        squares += term * term;
    }
}
