using System.Xml;

namespace ImpactGrid.Inputs.Tables.Workbooks;

/// <summary>A sheet of a workbook. Only the cells that hold something take time to read.</summary>
/// <param name="path">Its place in the workbook's archive.</param>
internal sealed class Sheet(Workbook workbook, string name, string path)
{
    public string Name { get; } = name;

    /// <summary>The rows that hold something, read only as far as they are asked for.</summary>
    public IEnumerable<TableRow> Rows() => Scan([], []);

    /// <summary>Only the sheet that is read whole is held to the limit on columns.</summary>
    public (List<TableRow> Rows, List<MergedRange> Merges, List<(int First, int Last)> HiddenColumns) ReadWhole()
    {
        var rows = new List<TableRow>();
        var merges = new List<MergedRange>();
        var hiddenColumns = new List<(int, int)>();
        foreach (var row in Scan(merges, hiddenColumns))
        {
            Table.RequireWidth(row.Count, workbook.FileName, row.Line);
            rows.Add(row);
        }

        return (rows, merges, hiddenColumns);
    }

    private static MergedRange RangeOf(string range)
    {
        var corners = range.Split(':');
        var (first, last) = (corners[0], corners[^1]);
        return new MergedRange(
            CellXml.LineOf(first),
            CellXml.ColumnOf(first),
            CellXml.LineOf(last),
            CellXml.ColumnOf(last)
        );
    }

    private static int Number(XmlReader reader, string attribute) =>
        XmlConvert.ToInt32(reader.GetAttribute(attribute)!);

    private IEnumerable<TableRow> Scan(List<MergedRange> merges, List<(int, int)> hiddenColumns)
    {
        using var archive = workbook.OpenArchive();
        using var reader = Guard(() => Workbook.OpenXml(Workbook.Find(archive, path)));
        var line = 0;
        while (Guard(() => NextRow(reader, line, merges, hiddenColumns)) is { } row)
        {
            line = row.Line;
            if (row.Count > 0)
            {
                yield return row;
            }
        }
    }

    /// <summary>Also notes the merges and hidden columns that it passes. Null at the end of the sheet.</summary>
    private TableRow? NextRow(XmlReader reader, int lastLine, List<MergedRange> merges, List<(int, int)> hiddenColumns)
    {
        while (reader.Read())
        {
            switch (reader.NodeType, reader.LocalName)
            {
                case (XmlNodeType.Element, "row"):
                    return ReadRow(reader, reader.GetAttribute("r") is null ? lastLine + 1 : Number(reader, "r"));
                case (XmlNodeType.Element, "mergeCell"):
                    merges.Add(RangeOf(reader.GetAttribute("ref")!));
                    break;
                case (XmlNodeType.Element, "col") when Workbook.IsTrue(reader.GetAttribute("hidden")):
                    hiddenColumns.Add((Number(reader, "min") - 1, Number(reader, "max") - 1));
                    break;

                // A drawing's anchor in here has elements named row and col too.
                case (XmlNodeType.Element, "anchor"):
                    reader.ReadSubtree().Dispose();
                    break;
            }
        }

        return null;
    }

    private TableRow ReadRow(XmlReader reader, int line)
    {
        var isHidden = Workbook.IsTrue(reader.GetAttribute("hidden"));
        var cells = new List<TableCell>();
        var column = -1;
        var depth = reader.Depth;
        var hasCells = !reader.IsEmptyElement;
        while (hasCells && reader.Read() && reader.Depth > depth)
        {
            if (reader is not { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                continue;
            }

            column = reader.GetAttribute("r") is { } address ? CellXml.ColumnOf(address) : column + 1;
            if (CellXml.Read(reader, workbook, column) is { Text.Length: > 0 } cell)
            {
                while (cells.Count <= column)
                {
                    cells.Add(TableCell.Empty);
                }

                cells[column] = cell;
            }
        }

        return TableRow.Of(line, cells, isHidden);
    }

    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception fault) when (Workbook.IsDamage(fault))
        {
            throw workbook.Damaged();
        }
    }
}
