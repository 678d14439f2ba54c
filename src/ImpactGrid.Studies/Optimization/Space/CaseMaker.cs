using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs.Grids;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>Sets the inputs of a search's case from the four things that decide it.</summary>
/// <param name="Scatter">Null where no parameter is drawn.</param>
internal sealed record CaseMaker(Variable[] Variables, GridDesign Groups, GridDesign Scenarios, Scatter? Scatter)
{
    public IEnumerable<Field> Varied =>
        Variables
            .SelectMany(variable => variable.Parameter.Sets)
            .Concat(Groups.Varied)
            .Concat(Scenarios.Varied)
            .Concat(Scatter?.Parameters.SelectMany(parameter => parameter.Sets) ?? []);

    public void Fill(int group, int scenario, int draw, ReadOnlySpan<double> design, Case values)
    {
        Groups.Fill(group, values);
        Scenarios.Fill(scenario, values);
        Scatter?.Fill(draw, values);
        for (var index = 0; index < Variables.Length; index++)
        {
            Variables[index].Apply(design[index], values);
        }
    }
}
