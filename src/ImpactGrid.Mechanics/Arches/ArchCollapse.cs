namespace ImpactGrid.Mechanics.Arches;

/// <summary>The plastic collapse of an arch.</summary>
/// <param name="Load">
/// The lower bound of the collapse load, in N: forces that nowhere pass the yield curve carry it.
/// </param>
/// <param name="Gap">How far the lower bound is under the upper one, as a share of that. At most 1e-9.</param>
/// <param name="HingeRotation">
/// The largest hinge's rotation for a unit displacement of the load, in rad/m. Neighboring nodes that turn the same way
/// are one hinge.
/// </param>
public readonly record struct ArchCollapse(double Load, double Gap, double HingeRotation);

/// <summary>
/// One node of an arch at collapse. Away from the hinges, the forces may be only one of many sets that carry the load.
/// </summary>
/// <param name="X">From the left support, in m.</param>
/// <param name="Y">Above the supports, in m.</param>
/// <param name="Moment">In N·m, positive with tension on the inside.</param>
/// <param name="AxialForce">The larger of those in the elements that meet here, in N, positive in compression.</param>
/// <param name="Rotation">
/// The plastic rotation for a unit displacement of the load, in rad/m, with the moment's sign. 0 at a pin.
/// </param>
public readonly record struct ArchNode(double X, double Y, double Moment, double AxialForce, double Rotation);
