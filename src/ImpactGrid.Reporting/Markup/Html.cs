using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace ImpactGrid.Reporting.Markup;

/// <summary>
/// Markup that is safe to put in a page. In <c>Html.Of($"…")</c> the literal parts are markup,
/// and every hole that is not itself <see cref="Html"/> is text.
/// </summary>
public sealed class Html
{
    private readonly string markup;

    private Html(string markup) => this.markup = markup;

    public static Html Empty { get; } = new("");

    public bool IsEmpty => markup.Length == 0;

    public static Html Of(Builder built) => new(built.Markup.ToString());

    /// <summary>Only for markup that holds no user's text, or that another writer has escaped.</summary>
    public static Html Trusted(string markup) => new(markup);

    public override string ToString() => markup;

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        public StringBuilder Markup { get; } = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string literal) => Markup.Append(literal);

        public void AppendFormatted(object? value, string? format = null) =>
            Markup.Append(
                value switch
                {
                    Html html => html.markup,
                    IEnumerable<Html> parts => string.Concat(parts),
                    IFormattable formattable => WebUtility.HtmlEncode(
                        formattable.ToString(format, CultureInfo.InvariantCulture)
                    ),
                    _ => WebUtility.HtmlEncode(value?.ToString()),
                }
            );
    }
}
