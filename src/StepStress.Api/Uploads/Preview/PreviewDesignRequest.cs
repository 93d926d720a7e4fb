namespace StepStress.Api.Uploads.Preview;

/// <summary>Any part of an upload's design, or none: even <c>distribution</c> and <c>stress.use</c> may be left out.</summary>
public sealed record PreviewDesignRequest : UploadDesignRequest
{
    internal const int UsualObservations = 20;
    internal const int MostObservations = 10_000;

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    public PreviewDesignRequest() { }

    /// <summary>How many observations to show, from 0 to 10,000. Left out, it is 20.</summary>
    public int? MaxObservations { get; init; }

    /// <summary>How many rows of each sheet to give in <c>sheets</c>, from 0 to 200. Left out, none.</summary>
    public int? MaxCellRows { get; init; }
}
