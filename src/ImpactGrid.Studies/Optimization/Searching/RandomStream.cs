using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// Random numbers one after another. Unlike those of <see cref="Random"/>, they stay the same from one .NET to the
/// next.
/// </summary>
internal sealed class RandomStream(CounterRandom source)
{
    private long drawn;

    public double Uniform() => source.Uniform(drawn++);

    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    public int Below(int count) => (int)source.Below(drawn++, count);

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public CounterRandom Branch() => source.Stream(drawn++);
}
