using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>Declares and fills the peak reactions of one support.</summary>
/// <param name="name">Follows <c>reaction_</c> in each output's name.</param>
/// <param name="place">Such as "the left support".</param>
internal sealed class ReactionOutputs(Declaration declaration, string name, string place)
{
    private readonly Field horizontal = DynamicOutputs.Unbounded(
        declaration,
        $"reaction_{name}_horizontal",
        Unit.Kilonewton,
        $"Peak horizontal force on {place}"
    );
    private readonly Field vertical = DynamicOutputs.Unbounded(
        declaration,
        $"reaction_{name}_vertical",
        Unit.Kilonewton,
        $"Peak vertical force on {place}"
    );
    private readonly Field moment = DynamicOutputs.Unbounded(
        declaration,
        $"reaction_{name}_moment",
        Unit.KilonewtonMeter,
        $"Peak moment on {place}"
    );

    /// <summary>They are the peaks up to a collapse, and empty where the line load alone is too much.</summary>
    public void Write(Case values, in BlowResponse response, PeakReaction reaction)
    {
        var stands = response.Outcome != BlowOutcome.Overloaded;
        values.SetSi(horizontal, stands ? reaction.Horizontal : double.NaN);
        values.SetSi(vertical, stands ? reaction.Vertical : double.NaN);
        values.SetSi(moment, stands ? reaction.Moment : double.NaN);
    }
}
