namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>Sets the dent and the hinges of a finished simulation against their limits.</summary>
internal static class DamageAssessment
{
    /// <summary>More than a hinge of any usual pipe can reach, so that their collapses share one scale.</summary>
    private const double LeastCollapsed = 20;

    public static BlowResponse Of(Simulation simulation, in PipeFrame frame, Span<MemberDamage> damage)
    {
        var stations = simulation.Mesh.Stations;
        ref var struck = ref stations[simulation.Mesh.Struck];
        var dentUse = simulation.Dent / (frame.Limits.DentLimit * frame.Members[struck.Member].Pipe.Diameter);
        var governing = (Use: dentUse, struck.Member, struck.Position);
        var (rotation, rotationUse, hingeMember) = (0.0, 0.0, struck.Member);
        damage.Clear();
        if (!damage.IsEmpty)
        {
            damage[struck.Member] = new MemberDamage(0, dentUse, struck.Position);
        }

        foreach (var hinge in new Hinges(stations))
        {
            var (member, position) = (stations[hinge.Station].Member, stations[hinge.Station].Position);
            var use = hinge.Rotation / frame.Limits.AllowedRotation(frame.Members[member].Pipe);
            rotation = Math.Max(rotation, hinge.Rotation);
            (rotationUse, hingeMember) = use > rotationUse ? (use, member) : (rotationUse, hingeMember);
            governing = use > governing.Use ? (use, member, position) : governing;
            if (!damage.IsEmpty)
            {
                var worst = use > damage[member].Utilization ? new MemberDamage(0, use, position) : damage[member];
                damage[member] = worst with { HingeRotation = Math.Max(damage[member].HingeRotation, hinge.Rotation) };
            }
        }

        var (energy, impactEnergy) = (simulation.Energy(), simulation.Impactor.Energy);
        var perImpactEnergy = simulation.Steps > 0 ? 1 / impactEnergy : 0;
        var (tangentX, tangentY) = new MemberAxis(frame.Joints, frame.Members[struck.Member]).TangentAt(
            struck.Position
        );
        var alongMember = tangentX * simulation.Mesh.Direction.X + tangentY * simulation.Mesh.Direction.Y;
        var response = new BlowResponse
        {
            Outcome = simulation.Outcome.GetValueOrDefault(),
            Dent = simulation.Dent,
            MemberDisplacement = simulation.PeakAdvance,
            TotalDisplacement = simulation.Travel,
            PeakForce = simulation.PeakForce,
            ResponseTime = simulation.Time,
            HingeRotation = rotation,
            DentUtilization = dentUse,
            RotationUtilization = rotationUse,
            Utilization =
                simulation.Outcome == BlowOutcome.Stopped
                    ? governing.Use
                    : CollapsedUtilization(simulation, frame, energy.Impactor * perImpactEnergy),
            GoverningMember = governing.Member,
            GoverningPosition = governing.Position,
            HingeMember = hingeMember,
            DentCurve = simulation.DentCurve,
            EnergyError = Math.Abs(energy.Total - impactEnergy) * perImpactEnergy,
            EnergyInMotion = energy.Motion * perImpactEnergy,
            Obliquity = Math.Asin(Math.Min(1, Math.Abs(alongMember))),
            LineLoadYields = simulation.Rest.YieldsAtStaticStress,
            Elements = simulation.Mesh.Elements,
            TimeStep = simulation.TimeStep,
            Steps = simulation.Steps,
        };
        Require.FiniteResult(response.Utilization + response.EnergyError + response.TotalDisplacement);
        return response;
    }

    /// <summary>
    /// Above the utilization of any blow that the frame stops, and rising with the energy that the impactor has left,
    /// so that a search can rank collapsed designs.
    /// </summary>
    private static double CollapsedUtilization(Simulation simulation, in PipeFrame frame, double shareLeft)
    {
        var least = Math.Max(LeastCollapsed, 1 / frame.Limits.DentLimit);
        foreach (var member in frame.Members)
        {
            least = Math.Max(least, Hinges.CollapseRotation / frame.Limits.AllowedRotation(member.Pipe));
        }

        // Under too much line load all the energy is left, so the load's excess ranks these among themselves.
        return simulation.Outcome == BlowOutcome.Overloaded
            ? 100 * least * Math.Max(1, simulation.Rest.ElasticOverload)
            : least / (1 - 0.99 * Math.Min(1, shareLeft));
    }
}
