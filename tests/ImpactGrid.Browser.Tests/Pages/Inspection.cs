namespace ImpactGrid.Browser.Tests.Pages;

/// <summary>What must be true of every page that we write.</summary>
internal static class Inspection
{
    private const string Faults = """
        () => {
          const all = selector => [...document.querySelectorAll(selector)];
          const ids = all('[id]').map(element => element.id);
          const outside = text => {
            const [a, b] = [text.getBoundingClientRect(), text.ownerSVGElement.getBoundingClientRect()];
            return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
          };
          return [
            ...all('script, img, iframe, object, b').map(element => `an element from a label: ${element.outerHTML}`),
            ...ids.filter((id, at) => ids.indexOf(id) !== at).map(id => `a repeated id: ${id}`),
            ...all('a[href^="#"]').filter(link => !ids.includes(link.hash.slice(1)))
                .map(link => `a link to nothing: ${link.hash}`),
            ...all('svg text').filter(outside).map(text => `a label that is cut off: ${text.textContent}`),
            ...document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : [],
          ];
        }
        """;

    public static async Task AssertSound(this Visit visit)
    {
        Assert.Empty(await visit.Page.EvaluateAsync<string[]>(Faults));
        Assert.Empty(visit.Complaints);
    }

    /// <summary>The text of each match, also within a chart.</summary>
    public static Task<IReadOnlyList<string>> Texts(this Visit visit, string selector) =>
        visit.Page.Locator(selector).AllTextContentsAsync();
}
