namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>Sets the dent and the hinges of a finished simulation against their limits.</summary>
internal static class DamageAssessment
{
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
            Utilization = Utilization(simulation, frame, governing.Use, energy.Impactor * perImpactEnergy),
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
    /// A collapse multiplies the utilization of its instant by about the impact energy over the energy absorbed, and
    /// at most by 100. So the utilization goes on rising without a jump, and a search can rank collapsed designs.
    /// </summary>
    private static double Utilization(Simulation simulation, in PipeFrame frame, double reached, double shareLeft)
    {
        if (simulation.Outcome == BlowOutcome.Stopped)
        {
            return reached;
        }

        if (simulation.Outcome == BlowOutcome.Overloaded)
        {
            // There is no instant of collapse. The load's excess over the frame's strength ranks these instead.
            (reached, shareLeft) = (1, 1);
            foreach (var member in frame.Members)
            {
                reached = Math.Max(reached, Hinges.CollapseRotation / frame.Limits.AllowedRotation(member.Pipe));
            }

            reached *= Math.Max(1, simulation.Rest.ElasticOverload);
        }

        return Math.Max(reached, 1 + 1e-6) / (1 - 0.99 * Math.Min(1, shareLeft));
    }
}
