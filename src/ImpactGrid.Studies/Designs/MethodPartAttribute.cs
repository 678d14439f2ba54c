using System.Reflection;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Designs;

/// <summary>
/// Names the class that does one layer's work for a family of design methods. It stands in that class's own file, so
/// that no layer keeps a list of methods.
/// </summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
public sealed class MethodPartAttribute(string family, Type part) : Attribute
{
    public string Family => family;

    public Type Part => part;

    /// <summary>A new instance of the part that serves a design, in the layer that declares the type.</summary>
    public static TPart Create<TPart>(DesignRecord design)
    {
        var family = DesignMethods.Named(design.Method).Family;
        var declared = typeof(TPart)
            .Assembly.GetCustomAttributes<MethodPartAttribute>()
            .SingleOrDefault(attribute => attribute.Family == family);
        return declared is null
            ? throw new InvalidOperationException($"The family {family} has no {typeof(TPart).Name}.")
            : (TPart)Activator.CreateInstance(declared.Part)!;
    }
}
