using StepStress.Core.Inference;

namespace StepStress.Api.Fits.Reports;

/// <summary>An estimate as a report lists it.</summary>
/// <param name="Key">For a spreadsheet.</param>
/// <param name="Words">For a page.</param>
internal sealed record NamedEstimate(string Key, string Words, Estimate Estimate)
{
    /// <summary>−1 if a page shows it with the other sign than the answer and the spreadsheet have.</summary>
    public int Sign { get; init; } = 1;
}
