using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;

namespace ImpactGrid.Solvers.Frames;

/// <summary>Declares the inputs that go with a described frame, and builds the frame and the blow of a case.</summary>
internal sealed class FrameInputs
{
    /// <summary>As a share of its diameter. A shorter member is rounding between two joints at one place.</summary>
    private const double ShortestMember = 1e-6;

    private readonly FrameDescription frame;
    private readonly Field struck;
    private readonly Field position;
    private readonly Field direction;
    private readonly Field yieldStress;
    private readonly Field wallLoss;
    private readonly Field elements;

    public FrameInputs(Declaration declaration, FrameDescription frame)
    {
        this.frame = frame;
        struck = declaration.Input(
            new Field("member", KindOfMemberName(frame), Unit.None, "The member that is struck")
            {
                Choices = [.. frame.Members.Select(member => member.Name)],
                Default = frame.Members.Length == 1 ? 0 : null,
                Example = "[lower, upper]",
            }
        );
        position = declaration.Input(
            "load_position",
            Unit.None,
            "Where it is struck, as a share of its length from its first joint",
            new Bounds(0, 1),
            0.5,
            "[0.3, 0.5, 0.7]"
        );
        direction = declaration.Input(
            "direction",
            Unit.Degree,
            "Direction of the blow and the line loads, counterclockwise from +x",
            Bounds.Any,
            0
        );
        var everyMemberHasSteel =
            frame.Members.Length > 0 && frame.Members.All(member => member.YieldStress is not null);
        yieldStress = new SteelInputs(declaration, "STK490", optional: everyMemberHasSteel).YieldStress;
        wallLoss = PipeInputs.DeclareWallLoss(declaration);
        elements = declaration.Input(
            new Field("elements", FieldKind.Integer, Unit.None, "Number of straight elements in each member")
            {
                Bounds = new Bounds(2, PipeFrame.MaxElements),
                Default = 10,
            }
        );
    }

    /// <summary>A choice among the members; text while no frame is known, as in the solver's help.</summary>
    public static FieldKind KindOfMemberName(FrameDescription frame) =>
        frame.Members.Length == 0 ? FieldKind.Text : FieldKind.Choice;

    public Blow Blow(Case values) => new((int)values[struck], values[position], values.Si(direction));

    /// <summary>Whether the study gives a steel that no member takes.</summary>
    public bool HasUnusedSteel(Case values) => yieldStress.Optional && values.Has(yieldStress);

    /// <summary>Fills in the case's joints, and its members with their pipes after the wall loss.</summary>
    /// <returns>Null, or the reason why they make no structure.</returns>
    public string? Build(Case values, Span<FrameJoint> joints, Span<FrameMember> members)
    {
        if (!double.IsInteger(values[elements]))
        {
            return "elements must be a whole number";
        }

        for (var index = 0; index < joints.Length; index++)
        {
            joints[index] = frame.Joints[index].In(values);
        }

        for (var index = 0; index < members.Length; index++)
        {
            var described = frame.Members[index];
            var pipe = described.PipeIn(values).AfterWallLoss(values.Si(wallLoss));
            var stress = described.YieldStress?.In(values) ?? values.Si(yieldStress);
            members[index] = new FrameMember(described.From, described.To, pipe, stress)
            {
                Rise = described.Rise.In(values),
                LineLoad = described.LineLoad.In(values),
                Elements = (int)values[elements],
            };
            if (FindFault(members[index], joints) is { } fault)
            {
                return $"member {described.Name} {fault}";
            }
        }

        return new PipeFrame(joints, members).Impossibility;
    }

    /// <summary>The engine would refuse these too, but without the member's name.</summary>
    private static string? FindFault(in FrameMember member, ReadOnlySpan<FrameJoint> joints)
    {
        if (member.Pipe.Thickness <= 0)
        {
            return "has no wall left: wall_loss must be under its thickness";
        }

        if (member.Pipe.Bore <= 0)
        {
            return "has a thickness of half its diameter or more";
        }

        var (from, to) = (joints[member.From], joints[member.To]);
        var chord = double.Hypot(to.X - from.X, to.Y - from.Y);
        if (chord <= ShortestMember * member.Pipe.Diameter)
        {
            return "has no length: its two ends are at the same place";
        }

        // The margin lets a half circle pass whatever the rounding of its chord.
        return Math.Abs(member.Rise) > chord / 2 * (1 + 1e-9) ? "has a rise of more than half its chord" : null;
    }
}
