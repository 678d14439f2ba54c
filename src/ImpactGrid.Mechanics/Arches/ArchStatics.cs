using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ImpactGrid.Mechanics.Arches;

/// <summary>
/// Every force in an arch as a linear form of four unknowns: the two end moments, the thrust and the load. That leaves
/// no equilibrium equation to solve. Moments are m = M/Mp, axial forces are ν = πN/(2Np), and the load is PL/Mp.
/// </summary>
internal readonly ref struct ArchStatics
{
    // For each node: x/L, y/L, and the moment of a unit load on a simple beam.
    private readonly Span<double> run;
    private readonly Span<double> height;
    private readonly Span<double> beamMoment;

    // For each element: ν from a unit thrust, from a unit shear, and from the simple beam's shear under a unit load.
    private readonly Span<double> byThrust;
    private readonly Span<double> byShear;
    private readonly Span<double> byLoad;

    // For each node: Mp over the node's own plastic moment.
    private readonly Span<double> weakness;

    /// <summary>
    /// The unit of the third unknown in Mp/L. It keeps that unknown near 1 in a flat arch and a steep one alike.
    /// </summary>
    private readonly double thrustUnit;

    /// <param name="room">Zeros, as many as <see cref="Room"/> says.</param>
    public ArchStatics(PipeArch arch, Span<double> room)
    {
        (Arch, LoadedNode) = (arch, arch.LoadedNode);
        var (n, size) = (arch.Elements, room.Length / 9);
        run = room[..size];
        height = room.Slice(size, size);
        beamMoment = room.Slice(2 * size, size);
        byThrust = room.Slice(3 * size, size);
        byShear = room.Slice(4 * size, size);
        byLoad = room.Slice(5 * size, size);
        weakness = room.Slice(6 * size, size);
        var sin = room.Slice(7 * size, size);
        var cos = room.Slice(8 * size, size);

        // As products of sines, the coordinates keep their digits in a flat arch.
        for (var i = 0; i <= n; i++)
        {
            (sin[i], cos[i]) = Math.SinCos(arch.HalfAngle * i / n);
        }

        var axial = Math.PI / 2 * arch.Pipe.PlasticModulus / (arch.Pipe.Area * arch.Span);
        thrustUnit = 1 / (sin[n] / (1 + cos[n]) / 2 + axial);
        var loaded = sin[LoadedNode] * cos[n - LoadedNode] / sin[n];
        for (var i = 0; i <= n; i++)
        {
            run[i] = sin[i] * cos[n - i] / sin[n];
            height[i] = sin[i] * sin[n - i] / sin[n];
            beamMoment[i] = i <= LoadedNode ? run[i] * (1 - loaded) : loaded * (1 - run[i]);
            weakness[i] = 1;
        }

        // Element e slopes by (n − 1 − 2e) θ/n.
        for (var e = 0; e < n; e++)
        {
            var steps = n - 1 - 2 * e;
            byThrust[e] = axial * thrustUnit * cos[Math.Abs(steps)];
            byShear[e] = axial * Math.Sign(steps) * sin[Math.Abs(steps)];
            byLoad[e] = byShear[e] * (e < LoadedNode ? 1 - loaded : -loaded);
        }
    }

    public PipeArch Arch { get; }

    public int LoadedNode { get; }

    public static int Room(int elements) => 9 * (elements + 1 + Vector<double>.Count);

    public (double X, double Y) Place(int node) => (run[node] * Arch.Span, height[node] * Arch.Span);

    /// <summary>Multiplies the undented plastic moment under the load.</summary>
    public void SetStrengthUnderLoad(double strength) => weakness[LoadedNode] = 1 / strength;

    public double Weakness(int node) => weakness[node];

    /// <summary>m at a node, positive with tension on the inside.</summary>
    public Vector256<double> Moment(int node) =>
        Vector256.Create(1 - run[node], run[node], -height[node] * thrustUnit, beamMoment[node]);

    /// <summary>ν in an element, positive in compression.</summary>
    public Vector256<double> Axial(int element) =>
        Vector256.Create(-byShear[element], byShear[element], byThrust[element], byLoad[element]);

    /// <summary>
    /// The element that is farthest outside the <see cref="YieldCurve"/> at either end, and its excess.
    /// </summary>
    public (int Element, double Excess) FindWorst(Vector256<double> unknowns)
    {
        var left = Vector.Create(unknowns[0]);
        var shear = Vector.Create(unknowns[1] - unknowns[0]);
        var thrust = Vector.Create(unknowns[2]);
        var lift = Vector.Create(unknowns[2] * thrustUnit);
        var load = Vector.Create(unknowns[3]);

        // Each lane keeps the worst of the elements that it has seen. Lanes past the last element read padding.
        var worst = Vector.Create(double.MinValue);
        var where = Vector<double>.Zero;
        var elements = Vector<double>.Indices;
        var n = Arch.Elements;
        for (var e = 0; e < n; e += Vector<double>.Count)
        {
            var moment = Vector.MaxNative(
                MomentShares(e, left, shear, lift, load),
                MomentShares(e + 1, left, shear, lift, load)
            );
            var nu = thrust * At(byThrust, e) + shear * At(byShear, e) + load * At(byLoad, e);
            var excess = YieldCurve.Excess(moment, nu);
            var worse = Vector.GreaterThan(excess, worst) & Vector.LessThan(elements, Vector.Create((double)n));
            worst = Vector.ConditionalSelect(worse, excess, worst);
            where = Vector.ConditionalSelect(worse, elements, where);
            elements += Vector.Create((double)Vector<double>.Count);
        }

        var lane = 0;
        for (var other = 1; other < Vector<double>.Count; other++)
        {
            lane = worst[other] > worst[lane] ? other : lane;
        }

        return ((int)where[lane], worst[lane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(Span<double> values, int first) => new(values[first..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> MomentShares(
        int first,
        Vector<double> left,
        Vector<double> shear,
        Vector<double> lift,
        Vector<double> load
    ) =>
        Vector.Abs(left + shear * At(run, first) - lift * At(height, first) + load * At(beamMoment, first))
        * At(weakness, first);
}
