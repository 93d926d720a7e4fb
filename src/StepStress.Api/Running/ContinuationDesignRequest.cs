using StepStress.Api.Uploads;
using StepStress.Import;

namespace StepStress.Api.Running;

/// <summary>The <c>design</c> for a file of results so far: the running test, and how to read the file.</summary>
public sealed record ContinuationDesignRequest : RunningTestRequest, IUploadDesign
{
    internal FileDescription File { get; } = new();

    FileDescription IUploadDesign.File => File;
}
