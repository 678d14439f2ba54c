using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ImpactGrid.Inputs.Yaml;

/// <summary>Turns YAML, and so JSON too, into a tree of bounded size.</summary>
public sealed class YamlReader
{
    public const int MaxBytes = 1 << 20;
    public const int MaxDepth = 20;
    public const int MaxAliases = 100;

    /// <summary>Counted with every alias written out.</summary>
    public const int MaxNodes = 200_000;

    private readonly Dictionary<string, (YamlNode Node, int Size, int Height)> anchors = [];
    private readonly ProblemList problems;
    private readonly Parser parser;
    private readonly string text;
    private int nodes;
    private int aliases;
    private int deepest;

    private YamlReader(string text, ProblemList problems) =>
        (this.text, this.problems, parser) = (text, problems, new Parser(new StringReader(text)));

    public static string ReadText(string path) => TextDecoder.Decode(InputFile.Read(path, null, MaxBytes));

    /// <summary>Repeated keys are added to the problems. What leaves no tree to read is thrown.</summary>
    public static YamlNode Parse(string text, ProblemList problems)
    {
        InputFile.RequireSize(problems.File ?? "The text", text.Length, MaxBytes);
        var reader = new YamlReader(YamlTyping.Mend(text), problems);
        try
        {
            return reader.ReadDocument();
        }
        catch (Exception fault)
            when (fault
                    is YamlException
                        or InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or OverflowException
            )
        {
            var line = (int)((fault as YamlException)?.Start.Line ?? reader.parser.Current?.End.Line ?? 1);
            throw reader.Refuse(
                YamlTyping.Explain(
                    reader.text,
                    ref line,
                    fault is YamlException ? fault.Message : "A bracket or a quote is not closed."
                ),
                line
            );
        }
    }

    private YamlNode ReadDocument()
    {
        parser.Consume<StreamStart>();
        YamlNode root = new YamlScalar(1, "", IsEmpty: true);
        while (parser.TryConsume<DocumentStart>(out var start))
        {
            var next = ReadNode(1);
            if (next is not YamlScalar { IsEmpty: true })
            {
                root = root is YamlScalar { IsEmpty: true }
                    ? next
                    : throw Refuse("A second document starts here. Keep one in each file.", (int)start.Start.Line);
            }

            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private YamlNode ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            return Repeat(alias, depth);
        }

        var start = parser.Consume<NodeEvent>();
        var (line, nodesBefore, deepestBefore) = ((int)start.Start.Line, nodes, deepest);
        deepest = 0;
        Count(1, depth, line);
        YamlNode node = start switch
        {
            Scalar scalar => new YamlScalar(
                line,
                scalar.Value,
                scalar is { Style: ScalarStyle.Plain, Value: "" or "~" or "null" }
            ),
            SequenceStart => ReadList(line, depth, start is SequenceStart { Style: SequenceStyle.Flow }),
            _ => ReadMap(line, depth, start is MappingStart { Style: MappingStyle.Flow }),
        };
        if (!start.Anchor.IsEmpty)
        {
            anchors[start.Anchor.Value] = (node, nodes - nodesBefore, deepest - depth);
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    /// <summary>
    /// Inside [ ] or { }, YAML cuts a value at each comma, even in <c>max(a, b)</c>. This joins such a value again.
    /// </summary>
    private YamlNode ReadFlowValue(int depth)
    {
        var first = parser.Accept<Scalar>(out var scalar) && scalar.Style == ScalarStyle.Plain ? scalar : null;
        var node = ReadNode(depth);
        if (first is null || YamlTyping.EndOfOpenBrackets(first.Value, text, (int)first.End.Index) is not { } closing)
        {
            return node;
        }

        // In a map each piece has been read as a key, and is followed by an empty value.
        var end = (int)first.End.Index;
        while (parser.Accept<Scalar>(out var piece) && (end <= closing || piece.Value.Length == 0))
        {
            end = piece.Value.Length == 0 ? end : (int)piece.End.Index;
            parser.MoveNext();
        }

        return new YamlScalar(node.Line, text[(int)first.Start.Index..end]);
    }

    private YamlNode Repeat(AnchorAlias alias, int depth)
    {
        var line = (int)alias.Start.Line;
        if (++aliases > MaxAliases)
        {
            throw Refuse($"The file has more than the limit of {MaxAliases} aliases. Write the values out.", line);
        }

        if (!anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw Refuse(
                $"The alias *{alias.Value} has no complete &{alias.Value} before it. "
                    + "Define one, or put the text in quotes.",
                line
            );
        }

        Count(anchor.Size, depth + anchor.Height, line);
        return anchor.Node;
    }

    private YamlList ReadList(int line, int depth, bool isFlow)
    {
        var items = new List<YamlNode>();
        var plainItems = new List<Range>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            if (
                parser.Accept<Scalar>(out var scalar)
                && scalar.Style == ScalarStyle.Plain
                && scalar.End.Index <= text.Length
            )
            {
                plainItems.Add((int)scalar.Start.Index..(int)scalar.End.Index);
            }

            items.Add(isFlow ? ReadFlowValue(depth + 1) : ReadNode(depth + 1));
        }

        if (isFlow && plainItems.Count == items.Count && SplitNumbers.Find(text, plainItems) is { } split)
        {
            problems.Add(
                $"{split} is ambiguous: its comma can divide the list or be part of a number. "
                    + "Use decimal points, no thousands separators, and a space after each comma.",
                line
            );
        }

        return new YamlList(line, items);
    }

    private YamlMap ReadMap(int line, int depth, bool isFlow)
    {
        var entries = new OrderedDictionary<string, YamlEntry>();
        var merged = new List<YamlEntry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (ReadNode(depth + 1), isFlow ? ReadFlowValue(depth + 1) : ReadNode(depth + 1));
            if (key is not YamlScalar { Text: var name })
            {
                throw Refuse("A key must be a word. Put quotes around text that starts with { or [.", key.Line);
            }

            if (name == "<<" && value.AsList().All(item => item is YamlMap))
            {
                merged.AddRange(value.AsList().SelectMany(item => item.AsMap().Entries));
            }
            else if (!entries.TryAdd(name, new YamlEntry(name, key.Line, value)))
            {
                problems.Add(
                    $"The key is repeated; it is also on line {entries[name].Line}. Keep one.",
                    key.Line,
                    name
                );
            }
        }

        return new YamlMap(
            line,
            [
                .. merged.Where(entry => !entries.ContainsKey(entry.Key)).DistinctBy(entry => entry.Key),
                .. entries.Values,
            ]
        );
    }

    private void Count(int more, int depth, int line)
    {
        (nodes, deepest) = (nodes + more, Math.Max(deepest, depth));
        if (depth > MaxDepth)
        {
            throw Refuse(
                $"The nesting is deeper than the limit of {MaxDepth} levels. "
                    + "Check the brackets and the indentation.",
                line
            );
        }

        if (nodes > MaxNodes)
        {
            throw Refuse(
                $"With its aliases written out, the file has more than the limit of {MaxNodes:N0} values. "
                    + "Use ranges or a table.",
                line
            );
        }
    }

    private BadInputException Refuse(string message, int line) => new(message, problems.File, line);
}
