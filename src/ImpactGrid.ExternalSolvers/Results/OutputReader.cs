using System.Text;
using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.ExternalSolvers.Results;

/// <summary>
/// Reads the outputs that one attempt left. What is missing or not a number is thrown as a
/// <see cref="UnsolvedCaseException"/>.
/// </summary>
internal sealed class OutputReader(string folder, OutputTail printed)
{
    private const int LongestText = 1000;

    /// <summary>A program that repeats an input may print it with few digits.</summary>
    private const double EchoTolerance = 1e-3;

    private readonly Dictionary<string, string> files = [];
    private JsonOutputs? json;

    /// <summary>Sets all of them or none. A given input is never recomputed.</summary>
    public void Read(IEnumerable<OutputSource> outputs, Case values)
    {
        var found = outputs.Select(output => (output.Field, Value: ValueOf(output, values))).ToList();
        foreach (var (field, value) in found.Where(each => !each.Field.IsInput || !values.Has(each.Field)))
        {
            values[field] = value?.Number ?? double.NaN;
            values.SetText(field, value?.Text);
        }
    }

    private static InputValue Parse(Field field, string text)
    {
        if (field.HoldsText)
        {
            return text.Length <= LongestText
                ? new InputValue(double.NaN, text)
                : throw new UnsolvedCaseException($"{field.Name} is longer than {LongestText} characters");
        }

        var number = PrintedNumber.Parse(text);
        if (!double.IsFinite(number))
        {
            throw NotOfKind("a finite number");
        }

        var isWhole = double.IsInteger(number) && Math.Abs(number) < FieldSpec.LargestInteger;
        if (field.Kind == FieldKind.Integer && !isWhole)
        {
            throw NotOfKind("a whole number");
        }

        return new InputValue(number);

        UnsolvedCaseException NotOfKind(string kind) =>
            new($"{field.Name} is not {kind}", $"The program gave {Suggestion.Quote(text)}.");
    }

    private static bool Differs(InputValue value, Field input, Case values) =>
        value.Text != values.Text(input)
        || Math.Abs(value.Number - values[input]) > EchoTolerance * Math.Abs(values[input]);

    private static string TakeWhole(Field field, string text, Range found)
    {
        var taken = text[found];
        if (!field.HoldsText && PrintedNumber.IsCutShort(taken, text.AsSpan(found.End)))
        {
            throw new UnsolvedCaseException(
                $"the pattern of {field.Name} takes only part of a number",
                $@"It took {Suggestion.Quote(taken)}. Write (\S+) for the value."
            );
        }

        return taken.Trim();
    }

    private InputValue? ValueOf(OutputSource output, Case values)
    {
        var (field, pattern) = (output.Field, output.Pattern);
        var isGiven = field.IsInput && values.Has(field);
        var text = pattern is null ? FindInJson(field) : Search(field, pattern);
        if (text is null)
        {
            if (isGiven || (field.Optional && !field.IsInput))
            {
                return null;
            }

            throw new UnsolvedCaseException(
                pattern is null
                    ? $"{JsonOutputs.FileName} has no {field.Name}"
                    : $"the pattern of {field.Name} has no match in {pattern.Where}"
            );
        }

        var value = Parse(field, text);
        if (isGiven && Differs(value, field, values))
        {
            throw new UnsolvedCaseException(
                $"the program changed {field.Name}, which is an input",
                $"It gave {Suggestion.Quote(text)}. Give the output a name of its own."
            );
        }

        return value;
    }

    private string? FindInJson(Field field)
    {
        json ??= new JsonOutputs(TextOf(JsonOutputs.FileName));
        return json.Find(field.Name);
    }

    private string? Search(Field field, OutputPattern pattern)
    {
        if (pattern.File is null && pattern.Rule != MatchRule.Last && printed.IsCut)
        {
            var wanted = pattern.TakesPeak ? "peak" : "first match";
            throw new UnsolvedCaseException(
                $"the program printed too much for the {wanted} of {field.Name} to be known"
            );
        }

        var text = pattern.File is null ? Decode(printed.Bytes()) : TextOf(pattern.File);
        var matches = pattern.Find(text, field.Name).Select(found => TakeWhole(field, text, found));

        // Every step of a history is parsed, so that a NaN among them is not passed over for a smaller number.
        return pattern.Rule switch
        {
            MatchRule.Max => matches.MaxBy(NumberOf),
            MatchRule.Min => matches.MinBy(NumberOf),
            MatchRule.Largest => matches.MaxBy(match => Math.Abs(NumberOf(match))),
            _ => matches.SingleOrDefault(),
        };

        double NumberOf(string match) => Parse(field, match).Number;
    }

    private string TextOf(string name)
    {
        if (files.TryGetValue(name, out var known))
        {
            return known;
        }

        if (!File.Exists(Path.Combine(folder, name)))
        {
            throw new UnsolvedCaseException($"the program wrote no {name}");
        }

        try
        {
            files[name] = Decode(InputFile.Read(name, folder).Content);
            return files[name];
        }
        catch (BadInputException unreadable)
        {
            throw new UnsolvedCaseException($"{name} cannot be read", unreadable.Message);
        }
    }

    private static string Decode(byte[] content)
    {
        string text;
        try
        {
            text = TextDecoder.Decode(new InputFile("", content));
        }
        catch (BadInputException)
        {
            // Listings hold stray bytes from fields that were never set, and their numbers are still good.
            text = Encoding.UTF8.GetString(content);
        }

        return text.Replace("\r\n", "\n", StringComparison.Ordinal);
    }
}
