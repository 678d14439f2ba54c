namespace ImpactGrid.ExternalSolvers;

/// <summary>One attempt at a case gave no result, and the next case may well succeed.</summary>
/// <param name="reason">One line that like cases share, so it holds no values of the case.</param>
/// <param name="detail">What is particular to this case.</param>
internal sealed class UnsolvedCaseException(string reason, string? detail = null)
    : Exception(detail is null ? reason : $"{reason}\n{detail}");
