using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Reading;

/// <summary>The map under <c>design</c>, checked against the keys of the method that it names.</summary>
/// <param name="Seed">Given or picked; null where the method draws nothing.</param>
internal sealed record DesignReader(IDesignMethod Method, MapReader Options, long? Seed)
{
    /// <summary>Null where the method is not known.</summary>
    public static DesignReader? Open(YamlNode? node, int line, ProblemList problems, long? runSeed)
    {
        // A single word, as in design: morris, is the method.
        var map = node is YamlScalar { IsEmpty: false }
            ? new YamlMap(line, [new YamlEntry("method", line, node)])
            : problems.Read(line, "design", () => node?.AsMap() ?? new YamlMap(line, []));
        if (map is null || MethodOf(map, problems) is not { } method)
        {
            return null;
        }

        string[] common = method.Draws ? ["method", "seed"] : ["method"];
        var options = new MapReader(
            map,
            "design",
            problems,
            [.. common, .. method.Options.Select(option => option.Key)]
        );
        foreach (var option in method.Options.Where(option => option.Required))
        {
            options.Require(option.Key, option.Description);
        }

        var given = options.WholeNumber("seed", 0);
        return new DesignReader(method, options, method.Draws ? runSeed ?? given ?? Random.Shared.Next() : null);
    }

    private static IDesignMethod? MethodOf(YamlMap map, ProblemList problems)
    {
        string[] names = [.. DesignMethods.All.Select(method => method.Name)];
        var stated = map.Entries.FirstOrDefault(entry => Resembles(entry, "method"));
        string? name = null;
        if (stated is not null)
        {
            name = new MapReader(map with { Entries = [stated] }, "design", problems, "method").Word("method", names);
        }
        else if (map.Entries.All(entry => Resembles(entry, "together")))
        {
            // Only a grid may leave its method out, and it has no other key.
            name = "grid";
        }
        else
        {
            problems.Add($"The key is missing. Use one of: {string.Join(", ", names)}.", map.Line, "design.method");
        }

        return DesignMethods.All.FirstOrDefault(method => method.Name == name);
    }

    private static bool Resembles(YamlEntry entry, string key) =>
        Suggestion.Nearest(Typography.Key(entry.Key), [key]) is not null;
}
