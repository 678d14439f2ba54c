namespace ImpactGrid.Solvers.Verification;

/// <summary>What a built-in method has been compared with and what it has not, for whoever signs its sheet.</summary>
/// <param name="Checked">Words that follow "Checked against".</param>
/// <param name="NotChecked">Words that follow "Not checked against".</param>
public sealed record MethodEvidence(string Checked, string NotChecked)
{
    private const string NotModeled = "Joints, local buckling and movement out of the plane are not modeled";
    private const string LowDent = "Once the member moves, the solid model's dent is up to 1.6 times as deep";

    /// <summary>Null for a test function, and for a solver that is not built in.</summary>
    public static MethodEvidence? Of(string solver) =>
        solver switch
        {
            "pipe-beam" => new(
                "the worked examples and two series of drop tests of Hoshikawa et al.",
                "a design code, a blow off midspan, or a test with D/t outside 19 to 40"
            ),
            "arch" => new(
                "closed forms and a separate program of Mihara's method",
                "an experiment or a design code. It leaves out the dent and the change of shape, "
                    + "so a real arch carries less"
            ),
            "arch-impact" => new(
                "a separate program of the same method, and a solid finite-element model, "
                    + "which moves farther and carries less",
                "an experiment or a design code. It errs on the unsafe side once the arch moves"
            ),
            "beam-dynamic" => new(
                "the drop tests of Hoshikawa et al., OpenSees and a solid finite-element model",
                $"a design code, or a test with held ends or a line load. {LowDent}. {NotModeled}"
            ),
            "arch-dynamic" => new(
                "OpenSees and a solid finite-element model",
                $"an experiment or a design code. {LowDent}. {NotModeled}"
            ),
            "frame" => new(
                "OpenSees on a braced frame, and a solid finite-element model on single beams and arches",
                $"an experiment or a design code. {LowDent}. {NotModeled}"
            ),
            "concrete-beam" => new(
                "the calculated tables of Ueda and Kojima",
                "their experiments, which they give only as figures, or a design code"
            ),
            "buried-pipe" => new(
                "closed forms and a separate program of the same method",
                "the strain records of Mori and Sato, which are not published, or a design code"
            ),
            "portal-frame" => new(
                "the formulas of Wakabayashi et al., and their equation of motion integrated in time",
                "their experiments, which they give only as figures, or a design code"
            ),
            _ => null,
        };
}
