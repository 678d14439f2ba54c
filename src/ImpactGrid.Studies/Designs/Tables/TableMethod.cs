using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;

namespace ImpactGrid.Studies.Designs.Tables;

internal sealed class TableMethod : IDesignMethod
{
    public string Name => "table";

    public string Family => Name;

    public IReadOnlyList<DesignOption> Options { get; } =
    [new("cases", OptionKind.Text, "Name a .csv or .xlsx file with a case in each row.", Required: true)];

    public bool Draws => false;

    public bool TakesWhere => true;

    public Design? Read(DesignRequest request)
    {
        foreach (var parameter in request.Parameters)
        {
            request.Refuse(
                parameter,
                "A table design takes its cases from the table alone. Give one value here, or make it a column."
            );
        }

        return request.Options.Read("cases", node =>
        {
            var file = request.Files.Get(node.AsText().Trim());
            var inputs = request.Solver.Declaration.Inputs.ToList();
            var table = Table.Read(file, heading =>
                TableHeader.InputOf(heading, inputs) is not null || TableHeader.NearMiss(heading, inputs) is not null
            );
            return new CaseTableReader(request, table).Read();
        });
    }
}
