using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ImpactGrid.Storage;

namespace ImpactGrid.EndToEnd.Tests.Manual;

public sealed partial class ArchitectureTests
{
    [Fact]
    public void The_project_references_are_those_on_the_architecture_page()
    {
        var stated =
            from arrow in Arrow().Matches(File.ReadAllText(Repository.PathOf("docs", "architecture.md")))
            from project in arrow.Groups[1].Value.Split(" & ")
            from referenced in arrow.Groups[2].Value.Split(" & ")
            select $"{project} --> {referenced}";

        var actual =
            from folder in Directory.GetDirectories(Repository.PathOf("src"))
            let project = XDocument.Load(Directory.GetFiles(folder, "*.csproj").Single())
            from reference in project.Descendants("ProjectReference")
            select $"{folder.Split('.')[^1]} --> {((string)reference.Attribute("Include")!).Split('.')[^2]}";

        Assert.Equal(stated.Order(), actual.Order());
    }

    [Fact]
    public void Internals_are_open_to_tests_only()
    {
        var assemblies = Directory
            .GetFiles(AppContext.BaseDirectory, "ImpactGrid.*.dll")
            .Append(Tool.Assembly)
            .Select(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)))
            .Where(assembly => assembly != typeof(ArchitectureTests).Assembly)
            .ToList();

        Assert.Contains(typeof(ResultStore).Assembly, assemblies);
        var friends = assemblies.SelectMany(assembly => assembly.GetCustomAttributes<InternalsVisibleToAttribute>());
        Assert.All(friends, friend => Assert.Matches(@"\.(Tests|Benchmarks)$", friend.AssemblyName));
    }

    [Fact]
    public void Every_package_in_the_tool_has_a_notice()
    {
        var noticed = File.ReadLines(Repository.PathOf("THIRD-PARTY-NOTICES.md"))
            .SelectMany(line => line.Split('|').Skip(1).Take(1))
            .SelectMany(cell => cell.Split(','))
            .Select(name => name.Trim(' ', '`'))
            .ToList();
        var packages = JsonElement
            .Parse(File.ReadAllText(Path.ChangeExtension(Tool.Assembly, "deps.json")))
            .GetProperty("libraries")
            .EnumerateObject()
            .Where(library => library.Value.GetProperty("type").GetString() == "package")
            .Select(library => library.Name.Split('/')[0])
            .ToList();

        Assert.Contains("MassTransit", packages);
        Assert.All(packages, package =>
            Assert.Contains(noticed, name =>
                package == name || package.StartsWith($"{name}.", StringComparison.Ordinal)
            )
        );
    }

    [GeneratedRegex(@"^ +([\w &]+) --> ([\w &]+)$", RegexOptions.Multiline)]
    private static partial Regex Arrow();
}
