using ImpactGrid.Solvers;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Parameters;

/// <summary>Values that a study lists, or a catalog's sizes.</summary>
internal sealed record ValueList(InputSlot Slot, int Line, InputValue[] Values) : ListedParameter(Slot.Field, Line)
{
    public override long Count => Values.Length;

    public override void Apply(long level, Case values) => Slot.Apply(Values[level], values);
}
