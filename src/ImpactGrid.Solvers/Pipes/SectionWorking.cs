using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Pipes;

/// <summary>The steps that give a pipe's section properties.</summary>
internal static class SectionWorking
{
    public static readonly Unit CubicCentimeter = new("cm3", 1e-6);
    private static readonly Unit SquareCentimeter = new("cm2", 1e-4);

    public static void AddWallLoss(Working working, PipeSection ordered, PipeSection worn)
    {
        if (worn != ordered)
        {
            working.Add("D", "Diameter after the wall loss", worn.Diameter, Unit.Millimeter, "diameter − 2 wall_loss");
            working.Add("t", "Thickness after the wall loss", worn.Thickness, Unit.Millimeter, "thickness − wall_loss");
        }
    }

    public static void Add(Working working, PipeSection pipe)
    {
        working.Add("D/t", "Slenderness of the wall", pipe.Diameter / pipe.Thickness, Unit.None, "D / t");
        working.Add("A", "Area of the section", pipe.Area, SquareCentimeter, "π t (D − t)");
        working.Add("Z", "Plastic modulus", pipe.PlasticModulus, CubicCentimeter, "(D³ − (D − 2t)³) / 6");
    }
}
