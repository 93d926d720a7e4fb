using System.Security.Cryptography;
using System.Text.Json;
using StepStress.Api.Degradation.Reports;
using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;

namespace StepStress.Api.Degradation;

internal static class DegradationRoutes
{
    public static RouteGroupBuilder MapDegradation(this RouteGroupBuilder v1)
    {
        var fits = v1.MapGroup("/fits").WithTags("Fits");
        fits.MapOperation("/degradation", "fitDegradation", new FitReadings())
            .WithSummary("The life from readings that drift towards a limit, when nothing has failed");
        fits.MapOperation("/degradation/upload", "fitDegradationUpload", new FitFile())
            .WithSummary("The same, from a file with a row for each reading or a column for each read-out");
        return v1;
    }

    private class FitReadings()
        : Operation<DegradationRequest, DegradationResponse>(Check, one => one.WithDefaults(), DegradationReport.Of)
    {
        /// <summary>At worst each reading is a read-out of its own, with its exposure and its derivatives.</summary>
        private const int BytesPerReading = 700;

        public override int BodyLimit => BodyReader.LargestBody;

        public override byte[] Hash(DegradationRequest request)
        {
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            hash.AppendData(base.Hash(request with { Readings = [] }));
            hash.AppendData(JsonSerializer.SerializeToUtf8Bytes(request.Reading!, ApiJson.TypeOf<Reading>()));
            ReadingRows.AddTo(hash, request.Readings);
            return hash.GetHashAndReset();
        }

        public override Job<DegradationResponse> Prepare(DegradationRequest request) =>
            new(_ => DegradationAnswer.Of(request))
            {
                Lower = _ => ("intervals", "Ask for logWald alone, or for fewer quantiles. Fewer segments help too."),
                Memory = new(PerWorker: 0, Shared: BytesPerReading * request.Readings.Length),
            };

        private static void Check(DegradationRequest request, Faults faults)
        {
            DegradationValidator.Instance.Check(request, faults);
            if (faults.Count == 0)
            {
                void Report(int row, string field, string message) => faults.Add($"readings[{row}].{field}", message);
                ReadingValidator.Check(request, faults, Report, "readings");
            }
        }
    }

    private sealed class FitFile : FitReadings
    {
        public override UploadForm<DegradationRequest> Form { get; } =
            new(typeof(DegradationUploadRequest), DegradationUploadRequest.Read);
    }
}
