using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Text;
using OxyPlot;

namespace ImpactGrid.Reporting.Charts;

/// <summary>OxyPlot's SVG, made fit to stand in a page among others.</summary>
internal static partial class Svg
{
    /// <summary>
    /// A user's text as one short line that XML can hold and that OxyPlot does not read as a superscript or subscript.
    /// </summary>
    public static string Label(string text, int most)
    {
        var line = TextTable
            .Printable(Wording.Shortened(text, most))
            .EnumerateRunes()
            .Select(rune => rune.Value is 0xfffe or 0xffff ? Rune.ReplacementChar : rune);
        return string.Concat(line)
            .Replace("^{", "^\u200b{", StringComparison.Ordinal)
            .Replace("_{", "_\u200b{", StringComparison.Ordinal);
    }

    public static Html Of(PlotModel model, int width, int height, string description)
    {
        var exported = SvgExporter.ExportToString(model, width, height, isDocument: true, new TextRuler());
        if (model.GetLastPlotException() is { } fault)
        {
            // OxyPlot would draw the stack trace in place of the chart.
            throw new InvalidOperationException($"The chart '{description}' could not be drawn.", fault);
        }

        var svg = XDocument.Parse(exported).Root!;
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", Label(description, 200));
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(description + exported));
        RenameClips(svg, $"c{Convert.ToHexStringLower(hash, 0, 5)}");
        Shorten(svg);
        return Html.Trusted(svg.ToString(SaveOptions.DisableFormatting));
    }

    /// <summary>Every chart numbers its clip paths from 1, and a page has one set of ids.</summary>
    private static void RenameClips(XElement svg, string prefix)
    {
        foreach (var attribute in Named(svg.Descendants().Attributes(), "id", "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"{prefix}-", StringComparison.Ordinal);
        }
    }

    /// <summary>Thousands of dots repeat one style and carry digits that no screen shows.</summary>
    private static void Shorten(XElement svg)
    {
        var coordinates = Named(svg.Descendants().Attributes(), "points", "cx", "cy", "x", "y", "width", "height");
        foreach (var attribute in coordinates)
        {
            attribute.Value = SpareDigits().Replace(attribute.Value, "");
        }

        var dotsByStyle = svg.Descendants(svg.Name.Namespace + "ellipse")
            .GroupBy(dot => (dot.Parent, Style: dot.Attribute("style")?.Value))
            .ToList();
        foreach (var alike in dotsByStyle)
        {
            var group = new XElement(svg.Name.Namespace + "g", new XAttribute("style", alike.Key.Style ?? ""));
            alike.First().AddBeforeSelf(group);
            group.Add(alike.Select(dot => new XElement(dot.Name, Named(dot.Attributes(), "cx", "cy", "rx", "ry"))));
        }

        svg.Descendants(svg.Name.Namespace + "ellipse").Where(dot => dot.Attribute("style") is not null).Remove();
    }

    private static IEnumerable<XAttribute> Named(IEnumerable<XAttribute> attributes, params string[] names) =>
        attributes.Where(attribute => names.Contains(attribute.Name.LocalName));

    [GeneratedRegex(@"(?<=\.\d\d)\d+")]
    private static partial Regex SpareDigits();
}
