using Cronos;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using TimeZoneConverter;

namespace ImpactGrid.Studies.Reading;

internal static class ScheduleReader
{
    private static readonly string[] Keys = ["cron", "time_zone", "keep"];

    private const string Example =
        "Write minute, hour, day, month and weekday, as in cron: \"0 2 * * *\" for 02:00 each day.";

    public static Schedule? Read(YamlNode node, ProblemList problems, List<string> notices)
    {
        var map = new MapReader(node, "schedule", problems, Keys);
        map.Require("cron", Example);
        var cron = map.Read("cron", value => ParseCron(Typography.Fold(value.AsText())));
        if (cron is not null && NamesDayAndWeekday(map.Text("cron")!))
        {
            notices.Add(
                "schedule.cron names both a day of the month and a weekday, so the study runs only on days that "
                    + "match both. A crontab would run it on days that match either."
            );
        }

        var zone = map.Read("time_zone", value =>
            FindZone(value.AsText().Trim())
            ?? throw new BadInputException(
                $"{Suggestion.Quote(value.AsText())} is not a time zone on this machine. "
                    + "Use an IANA name, such as Asia/Tokyo or UTC."
            )
        );
        var keep = map.WholeNumber("keep", 1, int.MaxValue);
        return cron is null ? null : new Schedule(cron, zone ?? TimeZoneInfo.Local, (int?)keep);
    }

    /// <summary>Windows has its own names for time zones, which the converter maps to and from IANA's.</summary>
    private static TimeZoneInfo? FindZone(string name) =>
        TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone : FindZoneByOtherName(name);

    // A method of its own, so that the converter is loaded only where it is needed.
    private static TimeZoneInfo? FindZoneByOtherName(string name) =>
        TZConvert.TryGetTimeZoneInfo(name, out var zone) ? zone : null;

    private static bool NamesDayAndWeekday(string cron) =>
        Typography.Fold(cron).Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [.., var day, _, var weekday]
        && RestrictsLikeCrontab(day)
        && RestrictsLikeCrontab(weekday);

    // A crontab too needs both to match where either field starts with a star, as in */2.
    private static bool RestrictsLikeCrontab(string field) => field[0] is not ('*' or '?');

    private static CronExpression ParseCron(string text)
    {
        var format =
            text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length == 6
                ? CronFormat.IncludeSeconds
                : CronFormat.Standard;
        try
        {
            var cron = CronExpression.Parse(text, format);
            return cron.GetNextOccurrence(DateTime.UnixEpoch) is not null
                ? cron
                : throw new BadInputException($"{Suggestion.Quote(text)} names a day that never comes. {Example}");
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or MissingSeedException)
        {
            throw new BadInputException($"{Suggestion.Quote(text)} is not a cron expression. {Example}");
        }
    }
}
