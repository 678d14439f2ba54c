using System.Numerics;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Designs;

/// <summary>Keeps a slip in a step from starting a run that never ends.</summary>
internal static class CaseLimit
{
    public const long Default = 100_000_000;

    public static long Require(BigInteger count, long limit = long.MaxValue)
    {
        if (count > long.MaxValue)
        {
            var shown = count < BigInteger.Pow(10, 40) ? $"{count:N0}" : $"{count:0.##e0}";
            throw new BadInputException(
                $"This makes {shown} cases, more than can be numbered. Use larger steps, or a sampled design."
            );
        }

        return count <= limit
            ? (long)count
            : throw new BadInputException(
                $"The study has {count:N0} cases, more than the limit of {limit:N0}. "
                    + $"Use fewer values, or allow it with --max-cases {count}."
            );
    }
}
