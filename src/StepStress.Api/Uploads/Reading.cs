using StepStress.Core;
using StepStress.Import;

namespace StepStress.Api.Uploads;

/// <summary>How a file was understood.</summary>
/// <param name="Columns">The header taken for each role; null where none is used.</param>
/// <param name="UnusedColumns">The headers of the other columns.</param>
/// <param name="FailedCode">The text taken to mean failed; null without a status column.</param>
/// <param name="Rows">How many rows of results were read, from 0 to 200,000.</param>
/// <param name="Failed">How many units failed in them.</param>
/// <param name="Censored">How many units in them did not fail.</param>
/// <param name="HeaderRow">The number of the header's row, from 1; 0 if there is none. Rows above it are taken as a title.</param>
/// <param name="Notes">The kind of file, and anything that was assumed.</param>
/// <param name="Layout">How the file arranges its results.</param>
/// <param name="TimeUnit">The unit of the times as read; null if neither the file nor the design names one.</param>
/// <param name="Unlisted">How many survivors only <c>units</c> tells of, from 0.</param>
/// <param name="SkippedRows">The rows that are not empty and hold no results; the first 1,000.</param>
/// <param name="Doubts">What may change the answer and could not be settled. An upload also gives each as the warning <c>file-doubtful</c>.</param>
public sealed record Reading(
    Dictionary<string, string?> Columns,
    string[] UnusedColumns,
    string? FailedCode,
    int Rows,
    long Failed,
    long Censored,
    int HeaderRow,
    string[] Notes,
    FileLayout Layout,
    string? TimeUnit,
    long Unlisted,
    SkippedRow[] SkippedRows,
    OpenQuestion[] Doubts
)
{
    internal IEnumerable<Warning> Warnings => Doubts.Select(doubt => new Warning("file-doubtful", doubt.Question));
}
