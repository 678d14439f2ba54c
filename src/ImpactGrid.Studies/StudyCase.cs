using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Studies.Formulas;

namespace ImpactGrid.Studies;

/// <summary>One case of a study, picked on the command line by a value for each name that the study varies.</summary>
public static class StudyCase
{
    /// <summary>
    /// An argument may also replace a fixed value or a default. It may not set what a formula or another input gives,
    /// because the one or the other would be lost.
    /// </summary>
    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public static CaseArguments Read(Study study, IEnumerable<string> arguments)
    {
        var declaration = study.Model.Declaration;
        var partsOfPipes = declaration
            .Inputs.Where(input => study.Template.Has(input) || study.Design.Varied.Contains(input))
            .SelectMany(input => new InputSlot(declaration, input).Sets.Skip(1))
            .ToHashSet();
        List<Field> stated =
        [
            .. study.Design.Varied.Union(declaration.Inputs.Where(study.Template.Has)).Except(partsOfPipes),
        ];
        var byFormula = (study.Model as StudyModel)?.Inputs.All.Select(formula => formula.Field) ?? [];
        var defaulted = new GivenInputs(declaration, [.. stated, .. byFormula]).Defaulted();
        return new CaseArguments(study.Template, study.Files).With(
            arguments,
            declaration,
            [.. stated, .. defaulted],
            FindGaps
        );

        // The rows of a table need not all give the same inputs, and it is enough to give those of any one row.
        IEnumerable<Problem> FindGaps(IReadOnlyCollection<Field> named) =>
            study
                .Design.Patterns.Select(pattern => pattern.Except(partsOfPipes).Except(named).ToList())
                .MinBy(missing => missing.Count)!
                .Select(input => new Problem(
                    $"The study varies it. Pick one value, as in {input.Name}=VALUE.",
                    Key: input.Name
                ));
    }
}
