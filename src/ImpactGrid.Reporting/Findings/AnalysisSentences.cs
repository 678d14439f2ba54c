using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Methods;

namespace ImpactGrid.Reporting.Findings;

internal static class AnalysisSentences
{
    extension(RunAnalysis analysis)
    {
        /// <summary>Which inputs drive which output, and how likely failure is, in a few sentences.</summary>
        public IReadOnlyList<string> Finding => [.. MethodReport.Of(analysis.Run).Finding(analysis)];

        /// <summary>What a reader must know before trusting the numbers, as whole sentences.</summary>
        public IReadOnlyList<string> Notes => [.. Caveats.Of(analysis)];
    }
}
