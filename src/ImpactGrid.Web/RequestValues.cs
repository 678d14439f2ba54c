using System.Globalization;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Queries;
using ImpactGrid.Storage.Runs;
using Microsoft.AspNetCore.Http;

namespace ImpactGrid.Web;

/// <summary>Reads what a request's path and query string ask for.</summary>
internal static class RequestValues
{
    public static bool IsForApi(this HttpRequest request) => request.Path.StartsWithSegments("/api");

    public static StoredRun Run(this HttpRequest request, ResultStore store)
    {
        try
        {
            return store.Runs.Named((string)request.RouteValues["run"]!);
        }
        catch (BadInputException missing)
        {
            throw new RefusedException(StatusCodes.Status404NotFound, missing.Problems[0].Message);
        }
    }

    /// <summary>The index of a case that the run has stored.</summary>
    public static long Case(this HttpRequest request, ResultStore store, StoredRun run)
    {
        var text = (string)request.RouteValues["index"]!;
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index);
        if (!isNumber || !store.Rows.Has(run, index))
        {
            throw new RefusedException(
                StatusCodes.Status404NotFound,
                $"run {run.Number} has stored no case {Suggestion.Quote(text)}."
            );
        }

        return index;
    }

    public static CaseSelection Selection(this HttpRequest request, ResultStore store) =>
        new(
            store,
            request.Run(store),
            request.Text("where"),
            [.. request.Query["columns"].OfType<string>().Where(list => list.Length > 0)]
        );

    public static CaseOrder Order(this HttpRequest request) =>
        new(
            request.Text("sort") ?? new CaseOrder().Column,
            Descending: request.Choice("order", "asc", "desc") == "desc"
        );

    /// <summary>A misspelled filter would otherwise return every case as if all had passed it.</summary>
    public static void Allow(this HttpRequest request, params string[] names)
    {
        if (request.Query.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException(
                $"{Suggestion.Quote(unknown)} is not a parameter here. {Suggestion.For(unknown, names)}"
            );
        }
    }

    /// <summary>Null if it is missing or blank.</summary>
    public static string? Text(this HttpRequest request, string name) =>
        request.Query[name] switch
        {
            { Count: > 1 } => throw new BadInputException("it is given more than once. Keep one.", key: name),
            var values => string.IsNullOrWhiteSpace(values) ? null : values.ToString(),
        };

    /// <summary>The first choice is the default.</summary>
    public static string Choice(this HttpRequest request, string name, params string[] choices)
    {
        var word = request.Text(name) ?? choices[0];
        return choices.Contains(word)
            ? word
            : throw new BadInputException($"use one of: {string.Join(", ", choices)}.", key: name);
    }

    public static long? Whole(this HttpRequest request, string name, long most)
    {
        if (request.Text(name) is not { } text)
        {
            return null;
        }

        return long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= most
            ? number
            : throw new BadInputException($"write a whole number from 0 to {most}.", key: name);
    }
}
