using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Formulas;

/// <summary>All that a formula can name. It can reach nothing else.</summary>
public sealed class SymbolTable
{
    private readonly Dictionary<string, Symbol> exact = [];
    private readonly Dictionary<string, Symbol> byKey = [];

    public SymbolTable(IEnumerable<Symbol> symbols)
    {
        All = [.. symbols];
        foreach (var symbol in All)
        {
            exact.TryAdd(symbol.Column, symbol);
        }

        foreach (var symbol in All)
        {
            exact.TryAdd(symbol.Name, symbol);
            byKey.TryAdd(Typography.Key(symbol.Name), symbol);
            byKey.TryAdd(Typography.Key(symbol.Column), symbol);
        }

        foreach (var symbol in All.Where(symbol => symbol.Alias is not null))
        {
            byKey.TryAdd(Typography.Key(symbol.Alias!), symbol);
        }
    }

    public IReadOnlyList<Symbol> All { get; }

    /// <summary>Gives the reason why a symbol cannot be named in this place, or null if it can.</summary>
    public Func<Symbol, string?>? Refusal { get; init; }

    /// <summary>
    /// The first of the slots that hold the aggregates' values; null where there may be no aggregates.
    /// </summary>
    public int? FirstAggregateSlot { get; init; }

    /// <summary>Letter case counts only where it tells two names apart.</summary>
    public Symbol? Find(string name) => exact.GetValueOrDefault(name) ?? byKey.GetValueOrDefault(Typography.Key(name));
}
