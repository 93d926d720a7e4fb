using StepStress.Api.Fits;
using StepStress.Import;

namespace StepStress.Api.Uploads;

/// <summary>An upload's <c>design</c>: a fit request without <c>observations</c>, and how to read the file.</summary>
public record UploadDesignRequest : FitDesignRequest, IUploadDesign
{
    internal FileDescription File { get; init; } = new();

    FileDescription IUploadDesign.File => File;
}
