using System.Text.Json;
using StepStress.Api.Fits;
using StepStress.Api.Pipeline;

namespace StepStress.Api.Uploads.Preview;

/// <summary>What was understood of a file, and what is still open.</summary>
public sealed record PreviewResponse : Response
{
    /// <summary>How the file was read under the suggested <c>design</c>. Rows at fault are not counted.</summary>
    public required Reading Reading { get; init; }

    /// <summary>Every column of the table, from the left.</summary>
    public required PreviewColumn[] Headers { get; init; }

    /// <summary>With <c>maxCellRows</c>: the cells of the first 20 sheets, from which ranges can be chosen.</summary>
    public required PreviewSheet[] Sheets { get; init; }

    /// <summary>The first <c>maxObservations</c>, as a fit request has them.</summary>
    public required ObservationRequest[] Observations { get; init; }

    /// <summary>For each of them, the number of the row that it came from, as a spreadsheet shows it.</summary>
    public required int[] ObservationRows { get; init; }

    /// <summary>How many observations the whole file gives, from 0 to 200,000.</summary>
    public required int ObservationCount { get; init; }

    /// <summary>The design as sent, with what the file adds to it. An upload takes it once the required questions are answered in it.</summary>
    public required JsonElement Design { get; init; }

    /// <summary>What is still open, with the required questions first.</summary>
    public required PreviewQuestion[] Questions { get; init; }
}

/// <summary>A column of the file.</summary>
/// <param name="Header">As <c>columns</c> would name it.</param>
/// <param name="Role">Its key in <c>reading.columns</c>; null if it is not used.</param>
/// <param name="Cells">Its first five cells, as text.</param>
public sealed record PreviewColumn(string Header, string? Role, string[] Cells);

/// <summary>Something that the file and the design leave open.</summary>
/// <param name="Field">The path of the field in <c>design</c> that settles it; <c>file</c> if the file itself must be mended.</param>
/// <param name="Question">What is open, and how to settle it.</param>
/// <param name="Choices">Values that the field may take, as text; empty if it is free.</param>
/// <param name="Required">True if an upload is refused until it is answered.</param>
public sealed record PreviewQuestion(string Field, string Question, string[] Choices, bool Required);
