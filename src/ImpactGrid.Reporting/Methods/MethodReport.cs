using System.Text.Json.Nodes;
using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Findings;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Reporting.Pages;
using ImpactGrid.Reporting.Pages.Plots;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Reporting.Methods;

/// <summary>
/// How the runs of one family of design methods are put into words, JSON and plots. A <c>MethodPart</c> attribute names
/// the family. The statistics, the unsolved cases and the groups are reported alike for all, and these add to them.
/// </summary>
internal abstract class MethodReport
{
    public static MethodReport Of(StoredRun run) => MethodPartAttribute.Create<MethodReport>(run.Layout.Design);

    /// <summary>
    /// False where the rows crowd into one corner on purpose, so that no count or range of them is shown.
    /// </summary>
    public virtual bool HasStatistics => true;

    /// <summary>What being unfinished means for the figures, to end a sentence.</summary>
    public virtual string WhilePartial => "every figure may change";

    /// <summary>Null where there is nothing to plot.</summary>
    public abstract IPlots? Plots(ReportData data);

    /// <summary>The few sentences that <c>run</c> ends with.</summary>
    public virtual IEnumerable<string> Finding(RunAnalysis analysis) => FindingText.Of(analysis);

    /// <summary>The inputs worth naming in the finding. Null where none can be ranked.</summary>
    public virtual Drivers? DriversOf(OutputAnalysis output) => null;

    /// <param name="cases">Those of the run, or of one group.</param>
    public virtual IEnumerable<string> FailureSentences(FailureEstimate failure, CaseCounts cases) =>
        FailureText.Of(failure, cases);

    /// <summary>Limits of the effects that a finding must not leave out, for a run or for one group.</summary>
    public virtual IEnumerable<string> Cautions(CaseAnalysis analysis) => [];

    /// <summary>Further limits, for <c>analyze</c> and the page.</summary>
    public virtual IEnumerable<string> Notes(RunAnalysis analysis) => [];

    /// <summary>Blocks of text for <c>analyze</c>, about one output that varies.</summary>
    public virtual IEnumerable<string> Tables(OutputAnalysis output) => [];

    /// <summary>Blocks of text for <c>analyze</c>, about the whole run.</summary>
    public virtual IEnumerable<string> Tables(RunAnalysis analysis) => [];

    public virtual void AddTo(JsonObject json, OutputAnalysis output) { }

    public virtual void AddTo(JsonObject json, FailureEstimate failure) { }

    public virtual void AddTo(JsonObject json, RunAnalysis analysis) { }

    /// <summary>A section of the page, which follows the finding.</summary>
    public virtual Html Section(ReportData data) => Html.Empty;

    /// <summary>The cases for the page to list. Null leaves the choice to the page.</summary>
    public virtual CaseChoice? Cases(RunAnalysis analysis) => null;
}

/// <param name="Indices">At least one. The first gets the page's calculation sheet.</param>
/// <param name="Description">What they are, such as "the best designs".</param>
/// <param name="OfFirst">Ends a sentence about the first, such as "is the best design".</param>
internal sealed record CaseChoice(IReadOnlyList<long> Indices, string Description, string OfFirst);
