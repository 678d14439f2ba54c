using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Layouts;

/// <summary>Holds a run to the columns that SQLite allows in a view, so that a checked study can be stored.</summary>
internal static class ColumnLimit
{
    public const int Max = 2000;

    /// <summary>Every view starts with case_index, status, message and warnings.</summary>
    private const int RowColumns = 4;

    public static void Require(RunLayout layout)
    {
        var count = RowColumns + layout.Columns.Count;
        if (count > Max)
        {
            throw new BadInputException(
                $"With its inputs, outputs and labels, the run would have {count:N0} columns, which is over the "
                    + $"limit of {Max:N0}. Remove at least {count - Max:N0}, such as a table's extra columns."
            );
        }
    }
}
