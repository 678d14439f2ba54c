using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Arches;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Arches;

/// <summary>The steps and the curve of an arch at collapse.</summary>
internal static class ArchWorking
{
    private static readonly Unit RadianPerMeter = new("rad/m", 1);

    public static void AddArch(Working working, PipeArch arch)
    {
        SectionWorking.Add(working, arch.Pipe);
        working.Add("Np", "Squash load", arch.YieldStress * arch.Pipe.Area, Unit.Kilonewton, "σ A");
        working.Add("Mp", "Plastic moment", arch.YieldStress * arch.Pipe.PlasticModulus, Unit.KilonewtonMeter, "σ Z");
        working.Add("R", "Radius of the arch", arch.Radius, Unit.Millimeter, "L / (2 sin θ)");
        working.Add("s", "Length of the straight elements", arch.Length, Unit.Millimeter, "2 n R sin(θ/n)");
        working.Add("k", "Loaded node, from 0 at the left support", arch.LoadedNode, Unit.None, "nearest to p n");
    }

    /// <param name="source">The equations of the collapse load.</param>
    public static void AddCollapse(Working working, PipeArch arch, double dent, string source)
    {
        var (collapse, nodes) = (arch.Collapse(dent), arch.Mechanism(dent));
        working.Add("P_C", "Collapse load", collapse.Load, Unit.Kilonewton, source);
        working.Add("gap", "Gap between the bounds of the load", collapse.Gap, Unit.None, "1 − lower / upper");
        working.Add(
            "N/Np",
            "Largest axial force",
            nodes.Max(node => Math.Abs(node.AxialForce)) / (arch.YieldStress * arch.Pipe.Area),
            Unit.None,
            source
        );
        working.Add(
            "θ/δ",
            "Largest hinge rotation for a unit displacement",
            collapse.HingeRotation,
            RadianPerMeter,
            "dual values of the program"
        );
        var hinges = nodes.Index().Where(node => node.Item.Rotation != 0).Select(node => node.Index);
        working.Notes.Add($"Plastic hinges are at nodes {string.Join(", ", hinges)}.");
        working.Curves.Add(
            new Curve(
                Curve.Arch,
                "Moments and hinges at collapse",
                [
                    Series.FromSi("x", Unit.Millimeter, nodes.Select(node => node.X)),
                    Series.FromSi("y", Unit.Millimeter, nodes.Select(node => node.Y)),
                    Series.FromSi("moment", Unit.KilonewtonMeter, nodes.Select(node => node.Moment)),
                    Series.FromSi("axial_force", Unit.Kilonewton, nodes.Select(node => node.AxialForce)),
                    Series.FromSi("hinge_rotation", RadianPerMeter, nodes.Select(node => node.Rotation)),
                    Series.FromSi(
                        "load",
                        Unit.Kilonewton,
                        nodes.Select((_, index) => index == arch.LoadedNode ? collapse.Load : 0)
                    ),
                ]
            )
        );
    }
}
