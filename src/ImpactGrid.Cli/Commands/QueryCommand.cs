using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports.Formats;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;

namespace ImpactGrid.Cli.Commands;

internal sealed class QueryCommand : ICommand
{
    public Command Create()
    {
        var sql = new Argument<string>("SQL")
        {
            Description = "One SELECT. Each run has a view run_N, and each study one of its own name",
        };
        var format = new Option<string>("--format")
        {
            Description = "table rounds numbers; csv and json keep every digit [default: table]",
            HelpName = "table|csv|json",
        };
        format.AcceptOnlyFromAmong("table", "csv", "json");
        var command = new ExampleCommand(
            "query",
            "Ask the stored results a question in read-only SQL",
            "query \"SELECT * FROM run_1 LIMIT 10\"",
            "query \"SELECT pipe, max(utilization) FROM boulder_sweep GROUP BY pipe\" --format csv --timeout 5min"
        )
        {
            sql,
            format,
            CommonOptions.Json,
            TimeLimit.Option,
        };
        command.SetAction(parsed =>
        {
            var write = WriterFor(parsed.GetValue(format), parsed.GetValue(CommonOptions.Json));
            Print(parsed, parsed.GetRequiredValue(sql), write);
        });
        return command;
    }

    private static Action<ReadOnlyQuery, Stream> WriterFor(string? format, bool json)
    {
        if (json && format is not (null or "json"))
        {
            throw new BadInputException("--json and --format ask for different things. Keep one of the two.");
        }

        if (json || format == "json")
        {
            return (rows, stream) => new JsonRows(rows, stream).WriteArray();
        }

        return format == "csv" ? CsvFormat.Write : TableFormat.Write;
    }

    private static void Print(ParseResult parsed, string sql, Action<ReadOnlyQuery, Stream> write)
    {
        var limit = TimeLimit.Of(parsed);
        using var store = ResultStore.Open(parsed.DatabasePath());
        try
        {
            using var rows = ReadOnlyQuery.Start(store, sql, limit, CancellationToken.None);
            StandardOutput.Write(stream => write(rows, stream));
            foreach (var notice in rows.Notices)
            {
                Console.Error.WriteLine(notice);
            }
        }
        catch (TimeoutException late)
        {
            throw new OperationFailedException(
                $"{late.Message} Any rows printed are not all. "
                    + $"Raise the limit, as in --timeout {Math.Ceiling(10 * limit.TotalSeconds)}."
            );
        }
    }
}
