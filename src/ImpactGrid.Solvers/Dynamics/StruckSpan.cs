using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Dynamics;

/// <summary>One pipe between a left and a right end, struck downward and followed in time: a beam or an arch.</summary>
internal sealed class StruckSpan
{
    private const int MaxElements = 1000;

    private static readonly FrameNames Unnamed = new(["", ""], [""]);

    private readonly PipeInputs pipe;
    private readonly SteelInputs steel;
    private readonly Field position;
    private readonly Field lineLoad;
    private readonly Field elements;
    private readonly DynamicInputs inputs;
    private readonly DynamicOutputs outputs;
    private readonly ReactionOutputs leftReaction;
    private readonly ReactionOutputs rightReaction;

    /// <param name="positionMeaning">The description of <c>load_position</c>.</param>
    public StruckSpan(Declaration declaration, PipeInputs pipe, string positionMeaning, string exampleVelocity)
    {
        this.pipe = pipe;
        pipe.AddWallLoss(declaration);
        steel = new SteelInputs(declaration, "STK490");
        position = declaration.Input("load_position", Unit.None, positionMeaning, new Bounds(0, 1), 0.5);
        lineLoad = declaration.Input(
            "line_load",
            Unit.KilonewtonPerMeter,
            "Sustained load on each meter of the span, in the impactor's direction",
            Bounds.NotNegative,
            0
        );
        inputs = new DynamicInputs(declaration, exampleVelocity);
        elements = declaration.Input(
            new Field("elements", FieldKind.Integer, Unit.None, "Number of straight elements")
            {
                Bounds = new Bounds(2, MaxElements),
                Default = 20,
            }
        );
        outputs = new DynamicOutputs(declaration);
        leftReaction = new ReactionOutputs(declaration, "left", "the left support");
        rightReaction = new ReactionOutputs(declaration, "right", "the right support");
    }

    /// <param name="left">How the left end, at the origin, is held.</param>
    /// <returns>Null, or the reason why the case cannot be solved.</returns>
    public string? Solve(Case values, JointSupport left, FrameJoint right, double rise, Working? working)
    {
        var member = new FrameMember(0, 1, pipe.Read(values), values.Si(steel.YieldStress))
        {
            Rise = rise,
            LineLoad = values.Si(lineLoad),
            Elements = (int)values[elements],
        };
        if (FindImpossible(values, member, right.X) is { } reason)
        {
            return reason;
        }

        var frame = inputs.Frame(values, [new FrameJoint(0, 0, left), right], new ReadOnlySpan<FrameMember>(in member));
        var (blow, impactor) = (new Blow(0, values[position], -Math.PI / 2), inputs.Impactor(values));
        Span<PeakReaction> reactions = stackalloc PeakReaction[2];
        BlowResponse response;
        try
        {
            response = frame.Strike(blow, impactor, reactions: reactions);
        }
        catch (InvalidOperationException refusal)
        {
            return refusal.Message;
        }

        var ordered = pipe.ReadAsOrdered(values);
        outputs.Write(values, response, impactor, ordered.MassPerLength * frame.Length(0));
        outputs.WarnOfPipes(values, frame, blow);
        leftReaction.Write(values, response, reactions[0]);
        rightReaction.Write(values, response, reactions[1]);
        if (working is not null)
        {
            SectionWorking.AddWallLoss(working, ordered, member.Pipe);
            DynamicWorking.Explain(working, frame, blow, impactor, Unnamed);
        }

        return null;
    }

    private string? FindImpossible(Case values, in FrameMember member, double span)
    {
        if (pipe.FindImpossible(values) is { } reason)
        {
            return reason;
        }

        if (member.Elements != values[elements])
        {
            return "elements must be a whole number";
        }

        return span < member.Pipe.Diameter / 10 ? "span must be at least a tenth of the pipe's diameter" : null;
    }
}
