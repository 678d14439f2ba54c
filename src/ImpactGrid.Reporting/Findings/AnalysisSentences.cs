using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Reporting.Findings;

internal static class AnalysisSentences
{
    extension(RunAnalysis analysis)
    {
        /// <summary>Which inputs drive which output, and how likely failure is, in a few sentences.</summary>
        public IReadOnlyList<string> Finding => [.. FindingText.Of(analysis, analysis.RowsSkimmed)];

        /// <summary>What a reader must know before trusting the numbers, as whole sentences.</summary>
        public IReadOnlyList<string> Notes => [.. Caveats.Of(analysis, analysis.RowsRanked)];
    }
}
