using System.Buffers;
using System.Text.Json;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.ExternalSolvers;

/// <summary>The file in which a program finds its case, in the declared units.</summary>
internal static class CaseInputs
{
    public const string FileName = "input.json";

    /// <summary>All ASCII, so that it reads the same in any locale.</summary>
    public static ReadOnlySpan<byte> ToJson(Declaration declaration, Case values)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            foreach (var input in declaration.Inputs.Where(values.Has))
            {
                if (values.Text(input) is { } text)
                {
                    json.WriteString(input.Name, text);
                }
                else if (input.Kind == FieldKind.Integer)
                {
                    json.WriteNumber(input.Name, (long)values[input]);
                }
                else
                {
                    json.WriteNumber(input.Name, values[input]);
                }
            }

            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return buffer.WrittenSpan;
    }
}
