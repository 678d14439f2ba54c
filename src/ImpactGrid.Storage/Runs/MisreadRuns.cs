using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Storage.Sqlite;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Storage.Runs;

/// <summary>
/// Version 0.1.0 misread some tables and catalogs, such as a workbook's 35% as 0.0035. Such a run has its study's
/// fingerprint, since the file is the same, but must not answer for the study.
/// </summary>
internal static class MisreadRuns
{
    private const string MisreadingVersion = "0.1.0";

    /// <summary>Whether the run stored other inputs or labels than the study's files give now.</summary>
    public static bool IsMisread(Database database, StoredRun run, Study study)
    {
        var isComparable =
            run.ProductVersion == MisreadingVersion
            && study is { Source.Files.Count: > 0, Seed: null }
            && study.Layout.Design.SortsLists == run.Layout.Design.SortsLists;
        if (!isComparable || study.Design is not IndexedDesign design)
        {
            return false;
        }

        List<Field> fields = [.. design.Varied, .. design.Labels];
        var columns = fields.Select(field => run.Layout.Find(field.Column)).ToList();
        if (run.Planned != design.Count || columns.Exists(column => column is not { Varies: true }))
        {
            return true;
        }

        var values = new Case(study.Template.Numbers.Length);
        foreach (var block in new RowReader(database).Read(run, columns!))
        {
            for (var row = 0; row < block.Count; row++)
            {
                values.Reset(study.Template);
                design.Fill(block.Indices[row], values);
                if (Differs(fields, values, block, row))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool Differs(List<Field> fields, Case values, RowBlock block, int row)
    {
        // Where a table's cell is empty, the run stored a default or a derived value.
        foreach (var (column, field) in fields.Index().Where(each => values.Has(each.Item)))
        {
            var isSame = values.Text(field) is { } text
                ? text == block.Texts[column][row]
                : values[field] == block.Numbers[column][row];
            if (!isSame)
            {
                return true;
            }
        }

        return false;
    }
}
