using ImpactGrid.Analysis.Optima.Results;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Storage.Rows;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reliability;

namespace ImpactGrid.Analysis.Methods.Reliability;

/// <summary>Reads a reliability run's rows with their verdicts and the columns that the design added.</summary>
internal sealed class ReliabilityRows
{
    private const int PurposeColumn = 0,
        GroupColumn = 1,
        WeightColumn = 2,
        DistanceColumn = 3;

    private readonly RunData data;
    private readonly List<string> names;
    private readonly int[] scoreColumns;

    public ReliabilityRows(RunData data)
    {
        this.data = data;
        string[] scores = [.. data.Factors.Select(factor => ReliabilityColumns.ScoreOf(factor.Name))];
        names =
        [
            ReliabilityColumns.Purpose,
            ReliabilityColumns.Group,
            ReliabilityColumns.Weight,
            ReliabilityColumns.Distance,
            .. scores,
        ];
        var layout = data.Run.Layout;
        names = [.. names.Union(layout.Design.Factors.Select(factor => factor.Column)).Union(layout.Failure!.Columns)];
        scoreColumns = Array.ConvertAll(scores, names.IndexOf);
    }

    /// <summary>A row is valid only until the next is read.</summary>
    public IEnumerable<Row> Read()
    {
        var layout = data.Run.Layout;
        foreach (var block in data.Read([], names.Select(name => layout.Find(name)!)))
        {
            var failure = layout.Failure!.Bind(
                name => block.Numbers[names.IndexOf(name)],
                name => block.Texts[names.IndexOf(name)]
            );
            for (var row = 0; row < block.Count; row++)
            {
                yield return new Row(
                    this,
                    block,
                    row,
                    Outcomes.Of(block.Messages[row] is null ? failure.Holds(row) : null)
                );
            }
        }
    }

    public readonly struct Row(ReliabilityRows reader, RowBlock block, int row, Outcome outcome)
    {
        public Outcome Outcome => outcome;

        public bool IsSolved => block.Messages[row] is null;

        public Purpose Purpose => ReliabilityColumns.PurposeOf(block.Texts[PurposeColumn][row]);

        public int Group => (int)block.Numbers[GroupColumn][row];

        public double Weight => block.Numbers[WeightColumn][row];

        public double Distance => block.Numbers[DistanceColumn][row];

        public long Warnings => block.Warnings[row];

        public double[] Scores()
        {
            var scores = new double[reader.scoreColumns.Length];
            for (var input = 0; input < scores.Length; input++)
            {
                scores[input] = block.Numbers[reader.scoreColumns[input]][row];
            }

            return scores;
        }

        public ColumnValue[] GroupValues() => Array.ConvertAll(reader.data.GroupColumns, ValueOf);

        public WayToFail AsWayToFail()
        {
            var values = Array.ConvertAll(reader.data.FactorColumns, ValueOf);
            var inputs = reader.data.Factors.Zip(values, Scores());
            return new WayToFail(
                block.Indices[row],
                Distance,
                Purpose == Purpose.DesignPoint,
                [.. inputs.Select(each => new DrawnValue(each.First.Name, each.Second, each.Third))]
            );
        }

        private ColumnValue ValueOf(Column column)
        {
            var setting = Setting.Of(block, reader.names.IndexOf(column.Name), row);
            return new ColumnValue(column.Name, setting.Number, setting.Text);
        }
    }
}
