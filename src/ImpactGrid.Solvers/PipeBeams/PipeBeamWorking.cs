using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.PipeBeams;
using ImpactGrid.Solvers.Impacts;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.PipeBeams;

/// <summary>The calculation sheet of a pipe beam. Equation numbers are those of Hoshikawa et al.</summary>
internal static class PipeBeamWorking
{
    private static readonly Unit PerSecond = new("1/s", 1);

    public static void Fill(Working working, PipeBeam beam, Impactor impactor, ImpactResponse response)
    {
        SectionWorking.Add(working, beam.Pipe);
        working.Add("ℓ", "Lever arm of the mechanism", beam.LeverArm, Unit.Millimeter, "L p (1 − p)");
        AddStresses(working, beam, impactor, response);
        ImpactWorking.AddDentLaw(working, response, impactor);

        var modulus = DentedSection.PlasticModulus(beam.Section, beam.Pipe, response.LimitDent, impactor.Diameter);
        working.Add(
            "Z(δ0)",
            "Plastic modulus of the dented section",
            modulus,
            SectionWorking.CubicCentimeter,
            beam.Section switch
            {
                DentShape.Ellipse => "eqs. 9 to 11",
                DentShape.HalfMoon => "eq. 8",
                DentShape.CutCircle => "eq. 7, corrected",
                _ => "the reconstructed gourd",
            }
        );
        working.Add(
            "P_C",
            "Collapse load",
            response.CollapseLoad,
            Unit.Kilonewton,
            beam.Support == BeamSupport.Fixed ? "eq. 5: σ_C (Z + Z(δ0)) / ℓ" : "eq. 24: σ_C Z(δ0) / ℓ"
        );
        ImpactWorking.AddEnergyBalance(working, response, beam.Pipe, beam.Limits, "θ_a ℓ");
        working.Add("T_L", "Time of denting", response.DentTime, Unit.Millisecond, "Appendix II");
        working.Add("T", "Time to rest", response.ResponseTime, Unit.Millisecond, "Appendix II");
        if (beam.Section == DentShape.Gourd)
        {
            working.Notes.Add(
                "The paper does not give the gourd's geometry. "
                    + "This one is a reconstruction, and is stiffer than the ellipse."
            );
        }

        working.Drawing = MechanismSketches.OfBeam(beam, impactor, response);
        working.Curves.Add(ImpactWorking.LoadDisplacement(response));
        working.Curves.Add(ImpactWorking.TimeHistory(response));
    }

    private static void AddStresses(Working working, PipeBeam beam, Impactor impactor, ImpactResponse response)
    {
        if (beam.StrainRate == StrainRate.Computed)
        {
            var rates = beam.MeanStrainRates(impactor);
            working.Add(
                "S",
                "Elastic section modulus",
                beam.Pipe.ElasticSectionModulus,
                SectionWorking.CubicCentimeter,
                "π (D⁴ − (D − 2t)⁴) / (32 D)"
            );
            working.Add(
                "ε'_L",
                "Mean strain rate in the dent",
                rates.Dent,
                PerSecond,
                "0.083 (δ_L/D)^0.66 / T_L, both at σ_y"
            );
            working.Add("ε'_C", "Mean strain rate in the hinges", rates.Bending, PerSecond, "eqs. 15 to 22");
        }

        var source = beam.StrainRate switch
        {
            StrainRate.Computed => "eq. 3",
            StrainRate.Constant => "1.2 σ_y",
            _ => "σ_y",
        };
        working.Add("σ_L", "Yield stress in denting", response.DentCurve.Stress, Unit.Megapascal, source);
        working.Add("σ_C", "Yield stress in bending", response.BendingStress, Unit.Megapascal, source);
    }
}
