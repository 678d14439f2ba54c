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
/// <see cref="CaseFailedException"/>.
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
                : throw new CaseFailedException($"{field.Name} is longer than {LongestText} characters");
        }

        var number = PrintedNumber.Parse(text);
        var fault =
            !double.IsFinite(number) ? "a finite number"
            : field.Kind == FieldKind.Integer
            && !(double.IsInteger(number) && Math.Abs(number) < FieldSpec.LargestInteger)
                ? "a whole number"
            : null;
        return fault is null
            ? new InputValue(number)
            : throw new CaseFailedException(
                $"{field.Name} is not {fault}",
                $"The program gave {Suggestion.Quote(text)}."
            );
    }

    private InputValue? ValueOf(OutputSource output, Case values)
    {
        var (field, pattern) = (output.Field, output.Pattern);
        var isGiven = field.IsInput && values.Has(field);
        if (
            (
                pattern is null
                    ? (json ??= new JsonOutputs(TextOf(JsonOutputs.FileName))).Find(field.Name)
                    : Search(field, pattern)
            )
            is not { } text
        )
        {
            return isGiven || (field.Optional && !field.IsInput)
                ? null
                : throw new CaseFailedException(
                    pattern is null
                        ? $"{JsonOutputs.FileName} has no {field.Name}"
                        : $"the pattern of {field.Name} has no match in {pattern.Where}"
                );
        }

        var value = Parse(field, text);
        return
            isGiven
            && (
                value.Text != values.Text(field)
                || Math.Abs(value.Number - values[field]) > EchoTolerance * Math.Abs(values[field])
            )
            ? throw new CaseFailedException(
                $"the program changed {field.Name}, which is an input",
                $"It gave {Suggestion.Quote(text)}. Give the output a name of its own."
            )
            : value;
    }

    private string? Search(Field field, OutputPattern pattern)
    {
        if (pattern is { File: null, TakesFirst: true } && printed.IsCut)
        {
            throw new CaseFailedException(
                $"the program printed too much for the first match of {field.Name} to be known"
            );
        }

        var text = pattern.File is null ? Decode(printed.Bytes()) : TextOf(pattern.File);
        var found = pattern.Find(text, field.Name);
        return
            found is not null
            && !field.HoldsText
            && PrintedNumber.IsCutShort(found.Value, text.AsSpan(found.Index + found.Length))
            ? throw new CaseFailedException(
                $"the pattern of {field.Name} takes only part of a number",
                $@"It took {Suggestion.Quote(found.Value)}. Write (\S+) for the value."
            )
            : found?.Value.Trim();
    }

    private string TextOf(string name)
    {
        try
        {
            return files.TryGetValue(name, out var known) ? known
                : File.Exists(Path.Combine(folder, name)) ? files[name] = Decode(InputFile.Read(name, folder).Content)
                : throw new CaseFailedException($"the program wrote no {name}");
        }
        catch (BadInputException unreadable)
        {
            throw new CaseFailedException($"{name} cannot be read", unreadable.Message);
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
