namespace ImpactGrid.Reporting.Pages;

/// <summary>What a server adds to a page that otherwise stands alone.</summary>
/// <param name="Navigation">Markup for the top of the page, already escaped.</param>
/// <param name="SheetAddress">By case index.</param>
public sealed record Hosting(string Navigation, Func<long, string> SheetAddress);
