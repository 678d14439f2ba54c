using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Optimization.Searching;

/// <summary>
/// Random numbers one after another. Unlike those of <see cref="Random"/>, they stay the same from one .NET to the
/// next.
/// </summary>
internal sealed class Dice(CounterRandom random)
{
    private long thrown;

    public double Uniform() => random.Uniform(thrown++);

    public int Below(int count) => (int)random.Below(thrown++, count);

    public CounterRandom Stream() => random.Stream(thrown++);
}
