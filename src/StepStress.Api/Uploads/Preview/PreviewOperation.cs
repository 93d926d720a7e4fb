using StepStress.Api.Pipeline;
using StepStress.Api.Rendering;

namespace StepStress.Api.Uploads.Preview;

/// <summary>Reading the file is all the work, so the request that the pipeline carries is already the answer.</summary>
internal sealed class PreviewOperation()
    : Operation<PreviewResponse, PreviewResponse>(
        (_, _) => { },
        preview => preview,
        (_, _) => throw new NotSupportedException("A preview is JSON only.")
    )
{
    public override UploadForm<PreviewResponse> Form { get; } = new(typeof(PreviewDesignRequest), FilePreview.Of, DesignIsOptional: true);

    public override RouteContract Contract => base.Contract with { Formats = [Format.Json] };

    public override AnswerSummary Summarize(PreviewResponse request, PreviewResponse response) =>
        PreviewSummary.Of(response);

    public override Job<PreviewResponse> Prepare(PreviewResponse request) => Done(request);
}
