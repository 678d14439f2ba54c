using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Dynamics;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Frames;

/// <summary>
/// A blow on a plane frame of pipes. Its fields follow from the frame, so each study has a solver of its own. The one
/// in the catalog has no frame: it only describes the fields, and makes the others.
/// </summary>
internal sealed class FrameSolver : Solver, IDescribedStructure
{
    private readonly FrameDescription description;
    private readonly FrameNames names;
    private readonly FrameInputs inputs;
    private readonly DynamicInputs dynamics;
    private readonly DynamicOutputs outputs;
    private readonly Field governingMember;
    private readonly Field governingPosition;
    private readonly List<(int Joint, ReactionOutputs Outputs)> supports = [];

    public FrameSolver(SolverSection? section = null)
        : base("frame", "How a plane frame of steel pipes, such as a debris-flow dam, stops a boulder.")
    {
        description = section is null ? new FrameDescription([], []) : new FrameReader(section, Declaration).Read();
        foreach (var setByFormula in Declaration.Inputs)
        {
            setByFormula.IsIntermediate = true;
        }

        names = new FrameNames(
            [.. description.Joints.Select(joint => joint.Name)],
            [.. description.Members.Select(member => member.Name)]
        );
        inputs = new FrameInputs(Declaration, description);
        dynamics = new DynamicInputs(Declaration, "7 m/s");
        outputs = new DynamicOutputs(Declaration);
        governingMember = Declaration.Output(
            new Field(
                "governing_member",
                FrameInputs.KindOfMemberName(description),
                Unit.None,
                "The member whose dent or hinge sets the utilization"
            )
            {
                Choices = names.Members,
            }
        );
        governingPosition = Declaration.Diagnostic(
            "governing_position",
            Unit.None,
            "Where that dent or hinge is, as a share of the member's length"
        );
        foreach (var (index, joint) in description.Joints.Index())
        {
            if (joint.Support != JointSupport.None)
            {
                supports.Add(
                    (
                        index,
                        new ReactionOutputs(Declaration, FrameDescription.KeyOf(joint.Name), $"support {joint.Name}")
                    )
                );
            }
        }

        if (section is null)
        {
            supports.Add((0, new ReactionOutputs(Declaration, "joint", "each support, under its joint's name")));
        }
    }

    public override string Version => "1";

    public override double SecondsPerCase => 2e-4 * Math.Max(1, description.Members.Length);

    public override string SectionKey => "frame";

    public override string ExampleSection =>
        """
            variables:                  # your own names, for the formulas below
              front: [406.4x12.7, 457.2x16]
              back: 318.5x10.3
              height: 6 m
              base: {from: 3 m, to: 6 m, step: 1 m}
            frame:                      # to see it: impactgrid check study.yaml --draw frame.svg
              joints:                   # rigid; support is fixed, pinned, roller or guided
                A: {at: [0 m, 0 m], support: fixed}
                B: {at: [=base, 0 m], support: fixed}
                C: {at: [0 m, =height / 2]}
                D: {at: [0 m, =height]}
                E: {at: [=base / 2, =height / 2]}
              members:                  # optional: grade or yield_stress, line_load, and rise for a circular arc
                lower: {from: A, to: C, pipe: =front}
                upper: {from: C, to: D, pipe: =front}
                foot: {from: B, to: E, pipe: =back}
                raker: {from: E, to: D, pipe: =back}
                strut: {from: C, to: E, pipe: =back}

            """;

    public override Solver WithSection(SolverSection section) => new FrameSolver(section);

    public string? FindFault(Case values) =>
        inputs.Build(values, new FrameJoint[names.Joints.Count], new FrameMember[names.Members.Count]);

    public StructurePreview Preview(Case values)
    {
        var (joints, members) = (new FrameJoint[names.Joints.Count], new FrameMember[names.Members.Count]);
        inputs.Build(values, joints, members);
        var sketch = FrameSketches.Unloaded("The frame", new PipeFrame(joints, members), inputs.Blow(values), names);
        List<string> notices = [.. Crossings.Find(description, sketch)];
        if (inputs.HasUnusedSteel(values))
        {
            notices.Add("Every member has a steel of its own, so the one under parameters changes nothing.");
        }

        return new StructurePreview(sketch, notices);
    }

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        if (description.Members.Length == 0)
        {
            return "there is no frame: describe one in a study";
        }

        Span<FrameJoint> joints = stackalloc FrameJoint[description.Joints.Length];
        Span<FrameMember> members = stackalloc FrameMember[description.Members.Length];
        if (inputs.Build(values, joints, members) is { } fault)
        {
            return fault;
        }

        var frame = dynamics.Frame(values, joints, members);
        var blow = inputs.Blow(values);
        var impactor = dynamics.Impactor(values);
        Span<PeakReaction> reactions = stackalloc PeakReaction[joints.Length];
        var damage = working is null ? null : new MemberDamage[members.Length];
        BlowResponse response;
        try
        {
            response = frame.Strike(blow, impactor, damage, reactions);
        }
        catch (InvalidOperationException refusal)
        {
            return refusal.Message;
        }

        outputs.Write(values, response, impactor, MassAsOrdered(values, frame));
        outputs.WarnOfPipes(values, frame, blow);
        values[governingMember] = response.GoverningMember;
        values[governingPosition] = response.GoverningPosition;
        foreach (var (joint, support) in supports)
        {
            support.Write(values, response, reactions[joint]);
        }

        if (working is not null)
        {
            SectionWorking.AddWallLoss(
                working,
                description.Members[blow.Member].PipeIn(values),
                members[blow.Member].Pipe
            );
            DynamicWorking.Explain(working, frame, blow, impactor, names);
            FrameWorking.Add(working, frame, names, response.Outcome == BlowOutcome.Overloaded ? null : damage);
        }

        return null;
    }

    private double MassAsOrdered(Case values, in PipeFrame frame)
    {
        var mass = 0.0;
        for (var index = 0; index < description.Members.Length; index++)
        {
            mass += description.Members[index].PipeIn(values).MassPerLength * frame.Length(index);
        }

        return mass;
    }
}
