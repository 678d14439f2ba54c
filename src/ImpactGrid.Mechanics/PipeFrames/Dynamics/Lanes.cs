using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>What <see cref="Vector{T}"/> lacks for working across its lanes, at each width that it can have.</summary>
internal static class Lanes
{
    /// <summary>One lane of a vector in memory, to read or write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane(this ref Vector<double> vector, int lane) =>
        ref Unsafe.Add(ref Unsafe.As<Vector<double>, double>(ref vector), lane & (Vector<double>.Count - 1));

    /// <summary>Each lane takes the value of the one above it, and the last takes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> FromAbove(Vector<double> vector) =>
        Vector<double>.Count switch
        {
            2 => Vector128.Shuffle(vector.AsVector128(), Vector128.Create(1, 2)).AsVector(),
            4 => Vector256.Shuffle(vector.AsVector256(), Vector256.Create(1, 2, 3, 4)).AsVector(),
            _ => Vector512.Shuffle(vector.AsVector512(), Vector512.Create(1, 2, 3, 4, 5, 6, 7, 8)).AsVector(),
        };

    /// <summary>Each lane takes the value of the one below it, and the first takes 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> FromBelow(Vector<double> vector) =>
        Vector<double>.Count switch
        {
            2 => Vector128.Shuffle(vector.AsVector128(), Vector128.Create(2, 0)).AsVector(),
            4 => Vector256.Shuffle(vector.AsVector256(), Vector256.Create(4, 0, 1, 2)).AsVector(),
            _ => Vector512.Shuffle(vector.AsVector512(), Vector512.Create(8, 0, 1, 2, 3, 4, 5, 6)).AsVector(),
        };
}
