using System.Runtime.CompilerServices;
using ImpactGrid.Mechanics.Dents;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.PipeFrames.Dynamics;

/// <summary>One blow on a frame, step by step. Each thread keeps one, and nothing in it outlasts a new start.</summary>
internal sealed class Simulation
{
    /// <summary>The most elements times steps to spend on one blow, which is about two seconds.</summary>
    private const double MaxWork = 4e8;

    /// <summary>What a step costs beside its elements, in elements.</summary>
    private const int StepOverhead = 20;

    /// <summary>The time step over the time that a wave takes to cross an element, or the contact to swing.</summary>
    private const double StableShare = 0.7;

    private const int LeastSteps = 64;

    private const string TooSlow =
        "the blow lasts too many time steps to follow; use fewer elements, or a faster and lighter impactor";

    [ThreadStatic]
    private static Simulation? ofThisThread;

    private readonly MovingMesh moving;
    private readonly MovingJoints joints;
    private readonly DentedNode dented;
    private Contact contact;
    private Place struck;
    private double nodeAdvance;
    private double bore;
    private int maxSteps;
    private double restingStrainEnergy;

    /// <summary>How far the impactor goes in the coming step, and went in the last.</summary>
    private double impactorStep;
    private double lastImpactorStep;

    /// <summary>Until the plastic rotations add up to this, no hinge can have collapsed.</summary>
    private double safeTurning;

    private Simulation()
    {
        Rest = new LineLoadEquilibrium(Mesh);
        moving = new MovingMesh(Mesh);
        joints = new MovingJoints(Mesh, moving);
        dented = new DentedNode(Mesh, moving);
    }

    public static Simulation OfThisThread => ofThisThread ??= new Simulation();

    public Mesh Mesh { get; } = new();

    public LineLoadEquilibrium Rest { get; }

    public Impactor Impactor { get; private set; }

    public DentCurve DentCurve { get; private set; }

    /// <summary>Null while the blow goes on.</summary>
    public BlowOutcome? Outcome { get; private set; }

    public double TimeStep { get; private set; }

    public int Steps { get; private set; }

    public double Travel { get; private set; }

    public double Dent { get; private set; }

    public double PeakAdvance { get; private set; }

    public double PeakForce => contact.PeakForce;

    /// <summary>Speeds belong to the middles of steps, so the instant of rest is found between two of those.</summary>
    public double Time =>
        Outcome == BlowOutcome.Stopped && Steps > 0
            ? (Steps - 0.5 + lastImpactorStep / (lastImpactorStep - impactorStep)) * TimeStep
            : Steps * TimeStep;

    public void Start(in PipeFrame frame, Blow blow, Impactor impactor)
    {
        Impactor = impactor;
        Mesh.Build(frame, blow);
        var member = frame.Members[blow.Member];
        var stress = member.YieldStress * Mesh.StressFactor;
        DentCurve = new DentCurve(DentLaw.Hoshikawa, member.Pipe, impactor.Diameter, stress);
        var contactStiffness = ElementLaw.YoungsModulus * member.Pipe.Thickness;
        contact = new Contact(DentCurve, contactStiffness);
        bore = member.Pipe.Bore;
        (Steps, Travel, Dent, PeakAdvance, nodeAdvance) = (0, 0, 0, 0, 0);

        // No blow is much shorter than one on a pipe that cannot move.
        var shortestBlow = Math.Min(bore, DentCurve.DentAtEnergy(impactor.Energy)) / impactor.Velocity;
        TimeStep = frame.StepShare * ChooseTimeStep(contactStiffness, shortestBlow);
        Require.FiniteResult(impactor.Energy + 1 / TimeStep);
        maxSteps = (int)(MaxWork / (Mesh.Elements + StepOverhead));
        lastImpactorStep = impactorStep = impactor.Velocity * TimeStep;

        Outcome = Rest.Solve() ? null : BlowOutcome.Overloaded;
        if (Outcome is null && impactor.Energy == 0)
        {
            Outcome = BlowOutcome.Stopped;
        }

        if (Outcome is null && shortestBlow > maxSteps * TimeStep)
        {
            throw new InvalidOperationException(TooSlow);
        }

        moving.Start(Rest, TimeStep);
        joints.Start(TimeStep);
        dented.Start(frame);
        struck = moving.PlaceOf(Mesh.Struck);
        safeTurning = 0;
        restingStrainEnergy = moving.Energies(TimeStep).Strain;
        if (Outcome != BlowOutcome.Overloaded)
        {
            // This finds the reactions to the line load. The forces are in balance, so it sets nothing in motion.
            moving.Accelerate(0);
            joints.Accelerate();
        }
    }

    /// <summary>Takes this many steps of central differences, or fewer if the blow ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int steps)
    {
        var blocks = moving.Blocks;
        var impactorMobility = TimeStep * TimeStep / Impactor.Mass;
        for (var step = 0; step < steps && Outcome is null; step++)
        {
            Steps++;
            Travel += impactorStep;

            // The dent's long chains of arithmetic start first, so that the processor runs them beside the elements.
            nodeAdvance += moving.ComingAdvanceOf(ref blocks[struck.Block], struck.Lane);
            PeakAdvance = double.MaxNative(PeakAdvance, nodeAdvance);
            Dent = double.MinNative(double.MaxNative(Dent, Travel - nodeAdvance), bore);
            dented.Weaken(blocks, Dent);
            if (moving.Deform())
            {
                moving.Yield();
            }

            contact.MoveTo(Travel - nodeAdvance, dented.Softening(blocks));
            moving.Accelerate(contact.Force);
            joints.Accelerate();
            lastImpactorStep = impactorStep;
            impactorStep -= contact.Force * impactorMobility;
            if (
                !(impactorStep > 0 && Dent < bore && moving.PlasticTurning <= safeTurning)
                || moving.IsSquashed
                || Steps >= maxSteps
            )
            {
                Outcome = FindOutcome();
            }
        }
    }

    public EnergyBalance Energy()
    {
        var (strain, kinetic, plasticWork, loadWork) = moving.Energies(TimeStep);
        var speed = (lastImpactorStep + impactorStep) / (2 * TimeStep);
        return new EnergyBalance(
            Impactor.Mass * speed * speed / 2,
            contact.Work,
            plasticWork,
            strain - restingStrainEnergy,
            kinetic,
            loadWork
        );
    }

    public void CopyReactions(Span<PeakReaction> reactions)
    {
        for (var joint = 0; joint < reactions.Length; joint++)
        {
            reactions[joint] = joints.ReactionAt(joint);
        }
    }

    public BlowInstant Instant()
    {
        moving.ReportPlastic();
        var stations = Mesh.Stations;
        var nodes = new FrameNode[stations.Length];
        for (var index = 0; index < nodes.Length; index++)
        {
            ref var station = ref stations[index];
            var (at, lane) = moving.PlaceOf(index);
            var (restX, restY) = Rest.DisplacementOf(station.Node);
            var x = station.X + restX + moving.Blocks[at].MovedX.Lane(lane);
            var y = station.Y + restY + moving.Blocks[at].MovedY.Lane(lane);
            nodes[index] = new FrameNode(station.Member, station.Position, x, y, 0, index == Mesh.Struck);
        }

        foreach (var hinge in new Hinges(stations))
        {
            nodes[hinge.Station] = nodes[hinge.Station] with { HingeRotation = hinge.Rotation };
        }

        return new BlowInstant(Steps * TimeStep, contact.Force, Travel, Dent, nodeAdvance, Energy(), nodes);
    }

    private double ChooseTimeStep(double contactStiffness, double shortestBlow)
    {
        var stations = Mesh.Stations;
        var (shortest, struckMass) = (double.MaxValue, 0.0);
        foreach (ref var station in stations)
        {
            shortest = station.HasElement ? Math.Min(shortest, station.Length) : shortest;
            struckMass += station.Node == stations[Mesh.Struck].Node ? station.Mass : 0;
        }

        var waveTime = shortest / Math.Sqrt(ElementLaw.YoungsModulus / PipeSection.SteelDensity);
        var contactTime = Math.Sqrt(Math.Min(struckMass, Impactor.Mass) / contactStiffness);
        var stable = StableShare * Math.Min(waveTime, contactTime);

        // A stable step can still be too long to follow a brief blow, as from a light or a very fast impactor.
        return Impactor.Energy > 0 ? Math.Min(stable, shortestBlow / LeastSteps) : stable;
    }

    private BlowOutcome? FindOutcome()
    {
        Require.FiniteResult(impactorStep + Dent + moving.PlasticTurning);
        moving.ReportPlastic();
        if (Dent >= bore)
        {
            return BlowOutcome.Flattened;
        }

        var margin = Hinges.CollapseRotation - Hinges.Largest(Mesh.Stations);
        if (margin <= 0 || moving.IsSquashed)
        {
            return BlowOutcome.Folded;
        }

        // Two hinges that merge can pass the limit sooner. They are then found a little late, at worst at the end.
        safeTurning = moving.PlasticTurning + margin;
        if (impactorStep <= 0)
        {
            return BlowOutcome.Stopped;
        }

        return Steps < maxSteps ? null : throw new InvalidOperationException(TooSlow);
    }
}
