using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.Frames;

/// <summary>Reads the <c>frame</c> of a study. Its problems go to the section's list.</summary>
/// <param name="declaration">Receives an input for each formula in the frame.</param>
internal sealed class FrameReader(SolverSection section, Declaration declaration)
{
    /// <summary>The most joints, and the most members. At 10 elements each, that is the engine's own limit.</summary>
    public const int MaxParts = 200;

    private const int MaxNameLength = 32;

    private static readonly string[] JointKeys = ["at", "support", "slide_direction"];
    private static readonly string[] MemberKeys =
    [
        "from",
        "to",
        "pipe",
        "diameter",
        "thickness",
        "grade",
        "yield_stress",
        "line_load",
        "rise",
    ];
    private static readonly string[] Supports = ["fixed", "pinned", "roller", "guided"];

    public FrameDescription Read()
    {
        var frame = new MapReader(section.Node, section.Path, section.Problems, "joints", "members");
        var jointEntries = NamedEntries(frame, "joints", "A: {at: [0 m, 0 m], support: fixed}");
        var memberEntries = NamedEntries(frame, "members", "post: {from: A, to: B, pipe: 318.5x10.3}");
        if (jointEntries.Count == 0 || memberEntries.Count == 0)
        {
            return new FrameDescription([], []);
        }

        MapReader KeysOf(string list, YamlEntry entry, string[] known) =>
            new(entry.Value, frame.PathOf($"{list}.{entry.Key}"), section.Problems, known);
        var jointKeys = jointEntries.ConvertAll(entry => KeysOf("joints", entry, JointKeys));
        var jointNames = jointEntries.ConvertAll(entry => entry.Key);
        DescribedJoint[] joints = [.. jointNames.Zip(jointKeys, ReadJoint)];
        DescribedMember[] members =
        [
            .. memberEntries.Select(entry => ReadMember(entry.Key, KeysOf("members", entry, MemberKeys), jointNames)),
        ];

        // A misspelled end would leave its joint unused, which is no second problem.
        var ends = members.SelectMany(member => new[] { member.From, member.To }).ToHashSet();
        foreach (
            var unused in Enumerable.Range(0, joints.Length).Where(joint => !ends.Contains(joint) && !ends.Contains(-1))
        )
        {
            section.Problems.Add(
                $"No member ends at joint {jointNames[unused]}. Add one, or remove the joint. "
                    + "A member that passes through a joint must be written as two.",
                jointEntries[unused].Line,
                jointKeys[unused].Path
            );
        }

        return new FrameDescription(joints, members);
    }

    /// <summary>
    /// In the order of their names, so that the order in the file changes no result, not even in its last digit.
    /// </summary>
    private List<YamlEntry> NamedEntries(MapReader frame, string key, string example)
    {
        var cure = $"Name each one, as in {example}";
        if (!frame.Require(key, cure) || frame.Read(key, node => node.AsMap()) is not { Entries: var entries })
        {
            return [];
        }

        if (entries.Count is 0 or > MaxParts)
        {
            var tooMany = $"There are {entries.Count:N0} {key}, more than the limit of {MaxParts}.";
            frame.Refuse(key, entries.Count == 0 ? $"There are no {key}. {cure}" : tooMany);
            return [];
        }

        var named = new SortedDictionary<string, YamlEntry>(StringComparer.Ordinal);
        foreach (var entry in entries)
        {
            var inColumns = FrameDescription.KeyOf(entry.Key);
            var path = frame.PathOf($"{key}.{entry.Key}");
            if (inColumns.Length == 0 || entry.Key.Length > MaxNameLength)
            {
                var rule = $"A name needs a letter or a digit, and may have up to {MaxNameLength} characters.";
                section.Problems.Add(rule, entry.Line, path);
            }
            else if (!named.TryAdd(inColumns, entry))
            {
                var other = named[inColumns];
                section.Problems.Add(
                    $"This is the name {other.Key} of line {other.Line} again, since letter case and punctuation "
                        + "do not count. Rename one.",
                    entry.Line,
                    path
                );
            }
        }

        return named.Count == entries.Count ? [.. named.Values] : [];
    }

    private DescribedJoint ReadJoint(string name, MapReader keys)
    {
        var values = new FrameValueReader(section, declaration, keys, "joint", name);
        keys.Require("at", "Give the joint's x and y, as in at: [0 m, 3 m].");
        var (x, y) = values.Point("at");
        var support = keys.Word("support", Supports) is { } word
            ? Enum.Parse<JointSupport>(word, ignoreCase: true)
            : JointSupport.None;
        if (keys.Has("slide_direction") && support is not (JointSupport.Roller or JointSupport.Guided))
        {
            keys.Refuse(
                "slide_direction",
                "Only a roller or a guided support slides. Remove this, or change the support."
            );
        }

        var slide = values.Number("slide_direction", Unit.Degree, Bounds.Any, "Direction of sliding");
        return new DescribedJoint(name, x, y, support, slide);
    }

    private DescribedMember ReadMember(string name, MapReader keys, List<string> joints)
    {
        var values = new FrameValueReader(section, declaration, keys, "member", name);
        var (diameter, thickness) = ReadPipe(keys, values);
        return new DescribedMember(name, ReadEnd(keys, "from", joints), ReadEnd(keys, "to", joints))
        {
            Diameter = diameter,
            Thickness = thickness,
            YieldStress = ReadSteel(keys, values),
            Rise = values.Number("rise", Unit.Millimeter, Bounds.Any, "Rise"),
            LineLoad = values.Number("line_load", Unit.KilonewtonPerMeter, Bounds.NotNegative, "Line load"),
        };
    }

    /// <returns>The joint's index, or −1 after a problem.</returns>
    private static int ReadEnd(MapReader keys, string key, List<string> joints)
    {
        keys.Require(key, "Name the joint at this end.");
        if (keys.Text(key) is not { } name)
        {
            return -1;
        }

        var index = joints.FindIndex(joint => FrameDescription.KeyOf(joint) == FrameDescription.KeyOf(name));
        if (index < 0)
        {
            keys.Refuse(key, $"There is no joint {Suggestion.Quote(name)}. {Suggestion.For(name, joints)}");
        }

        return index;
    }

    private static (DescribedNumber Diameter, DescribedNumber Thickness) ReadPipe(
        MapReader keys,
        FrameValueReader values
    )
    {
        if (!keys.Has("diameter") && !keys.Has("thickness"))
        {
            keys.Require("pipe", "Give a size such as 318.5x10.3, or a variable such as =front.");
            return values.Pipe("pipe");
        }

        if (keys.Has("pipe"))
        {
            keys.Refuse("pipe", "A pipe sets the diameter and the thickness. Give it or them, but not both.");
            return default;
        }

        keys.Require("diameter", "A thickness needs it.");
        keys.Require("thickness", "A diameter needs it.");
        return (
            values.Number("diameter", Unit.Millimeter, Bounds.Positive, "Outside diameter"),
            values.Number("thickness", Unit.Millimeter, Bounds.Positive, "Wall thickness")
        );
    }

    private static DescribedNumber? ReadSteel(MapReader keys, FrameValueReader values)
    {
        if (!keys.Has("yield_stress"))
        {
            return keys.Has("grade") ? values.Grade("grade") : null;
        }

        if (keys.Has("grade"))
        {
            keys.Refuse("grade", "grade and yield_stress are alternatives. Give only one of them.");
        }

        return values.Number("yield_stress", Unit.Megapascal, Bounds.Positive, "Yield stress");
    }
}
