using System.Numerics;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Frames;

/// <summary>
/// Finds members that cross, touch or overlap where they share no joint. The model lets them pass through each other,
/// which is seldom what was meant.
/// </summary>
internal static class Crossings
{
    /// <summary>An end touches a member whose axis is nearer than this share of the smaller diameter.</summary>
    private const double Touching = 0.25;

    /// <summary>A notice for each such pair.</summary>
    public static IEnumerable<string> Find(FrameDescription frame, Sketch sketch)
    {
        var axes = sketch.Members.Select(member => new Axis(member)).ToArray();
        for (var first = 0; first < axes.Length; first++)
        {
            for (var second = first + 1; second < axes.Length; second++)
            {
                var (one, other) = (frame.Members[first], frame.Members[second]);
                var shared = new[] { one.From, one.To }
                    .Intersect([other.From, other.To])
                    .Select(joint => new Complex(sketch.Joints[joint].Joint.X, sketch.Joints[joint].Joint.Y));
                var reach = Touching * Math.Min(sketch.Members[first].Diameter, sketch.Members[second].Diameter);
                var meetings = Meetings(axes[first], axes[second], reach)
                    .Where(point => shared.All(joint => (joint - point).Magnitude > reach));
                foreach (var point in meetings.Take(1))
                {
                    yield return $"Members {one.Name} and {other.Name} cross or touch with no joint between them, "
                        + $"near x = {Meters(point.Real)}, y = {Meters(point.Imaginary)}. "
                        + "They pass through each other. To join them, let both end at one joint there.";
                }
            }
        }
    }

    private static string Meters(double length) => $"{Digits.Significant(Math.Round(length, 3), 6)} m";

    private static IEnumerable<Complex> Meetings(Axis one, Axis other, double reach)
    {
        if ((one.Center - other.Center).Magnitude > one.Radius + other.Radius + reach)
        {
            return [];
        }

        return one
            .Segments.SelectMany(_ => other.Segments, Intersection)
            .OfType<Complex>()
            .Concat(one.EndsAndMiddle.Where(point => other.DistanceTo(point) <= reach))
            .Concat(other.EndsAndMiddle.Where(point => one.DistanceTo(point) <= reach));
    }

    /// <summary>Null for segments that miss each other or are parallel.</summary>
    private static Complex? Intersection(Segment one, Segment other)
    {
        var turn = Cross(one.Run, other.Run);
        if (Math.Abs(turn) <= 1e-9 * one.Run.Magnitude * other.Run.Magnitude)
        {
            return null;
        }

        var alongOne = Cross(other.Start - one.Start, other.Run) / turn;
        var alongOther = Cross(other.Start - one.Start, one.Run) / turn;
        return alongOne is >= 0 and <= 1 && alongOther is >= 0 and <= 1 ? one.Start + alongOne * one.Run : null;
    }

    private static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    /// <summary>Points in the plane are complex numbers here, for their arithmetic.</summary>
    private readonly record struct Segment(Complex Start, Complex Run)
    {
        public double DistanceTo(Complex point)
        {
            var along = Math.Clamp(((point - Start) / Run).Real, 0, 1);
            return (Start + along * Run - point).Magnitude;
        }
    }

    /// <summary>A member's center line, and a circle that holds it.</summary>
    private sealed class Axis
    {
        public Axis(SketchMember member)
        {
            var points = member.Unloaded.Select(point => new Complex(point.X, point.Y)).ToArray();
            Segments = [.. points.Zip(points.Skip(1), (start, end) => new Segment(start, end - start))];
            var middle = (points[(points.Length - 1) / 2] + points[points.Length / 2]) / 2;
            EndsAndMiddle = [points[0], points[^1], middle];

            // An arc is at most a half circle, so it lies within the circle on its chord.
            Center = (points[0] + points[^1]) / 2;
            Radius = (points[0] - Center).Magnitude;
        }

        public Segment[] Segments { get; }

        public Complex[] EndsAndMiddle { get; }

        public Complex Center { get; }

        public double Radius { get; }

        public double DistanceTo(Complex point) => Segments.Min(segment => segment.DistanceTo(point));
    }
}
