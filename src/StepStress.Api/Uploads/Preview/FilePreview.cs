using System.Text.Json;
using System.Text.Json.Nodes;
using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Import;
using StepStress.Import.Detection;

namespace StepStress.Api.Uploads.Preview;

/// <summary>Reads a file as far as it can be read, and turns every refusal and doubt into a question.</summary>
internal static class FilePreview
{
    private const int CellsShown = 5;

    /// <exception cref="ProblemException">The design does not bind, or the file is no table.</exception>
    public static PreviewResponse Of(byte[] json, byte[] file, CancellationToken cancellation) =>
        UploadedFile.Guard(() => Read(json, file, cancellation));

    private static PreviewResponse Read(byte[] json, byte[] file, CancellationToken cancellation)
    {
        var (given, sent) = Bind(json);
        Check(given, file);
        var table = ResultsFile.Open(file, given.File, cancellation);
        var suggestion = new DesignSuggestion(table, given, hasDistribution: sent["distribution"] is not null, cancellation);
        var design = suggestion.Design;
        var results = ResultsFile.Read(table, design.File, Upload.OutlineOf(design), cancellation);
        var lacking = Lacking(design, results, file);
        var observations = results.ToObservations(given.MaxObservations ?? PreviewDesignRequest.UsualObservations);
        var reading = results.Describe();
        var required = results.Log.Errors.Concat(lacking).Select(open => Ask(open, required: true));
        var optional = results.Log.Warnings.Concat(suggestion.Questions).Select(open => Ask(open, required: false));
        return new()
        {
            Reading = reading,
            Headers = [.. table.Columns.Select(column => new PreviewColumn(column.Name, results.Roles.UseOf(column), FirstCells(column)))],
            Observations = observations,
            ObservationRows = [.. results.Groups.Take(observations.Length).Select(group => table.NumberOf(group.Row))],
            ObservationCount = results.Groups.Count,
            Design = ToJson(design, sent),
            Questions = [.. required, .. optional],
            Warnings = [.. reading.Warnings],
        };
    }

    private static PreviewQuestion Ask(OpenQuestion open, bool required) => new(open.Field, open.Question, open.Choices, required);

    private static string[] FirstCells(Column column) => [.. column.Rows().Take(CellsShown).Select(row => Wording.Shorten(column[row].ToString()))];

    private static (PreviewDesignRequest Design, JsonObject Sent) Bind(byte[] json)
    {
        var design = JsonBinder.Bind<PreviewDesignRequest>(json, "design");
        using var text = new StreamReader(new MemoryStream(json));
        try
        {
            return (design, JsonNode.Parse(text.ReadToEnd())!.AsObject());
        }
        catch (JsonException)
        {
            throw Faults.At("design", "Must be JSON in UTF-8.");
        }
    }

    /// <summary>Only what the reader cannot work with is refused. Any other fault of the design becomes a question.</summary>
    private static void Check(PreviewDesignRequest design, byte[] file)
    {
        const int MostStresses = 4;
        var faults = new Faults();
        var most = new Bounds(0, PreviewDesignRequest.MostObservations);
        faults.Require(most.Holds(design.MaxObservations ?? 0), "maxObservations", most.Complaint(design.MaxObservations ?? 0));
        faults.Require(
            design.Stresses is null || (design.Stresses.Length <= MostStresses && !design.Stresses.Contains(null!)),
            "stresses",
            $"Must be 1 to {MostStresses} objects."
        );
        faults.Require(design.Profiles?.Contains(null!) != true, "profiles", "Must be a list of objects.");
        faults.Require(
            design.ChangeTimes is not { Length: 0 or >= StressRequest.MostLevels },
            "changeTimes",
            $"Must have 1 to {StressRequest.MostLevels - 1} entries."
        );
        faults.ThrowIfAny();
        UploadedFile.CheckSettings(design.File, file, faults);
        faults.ThrowIfAny();
    }

    /// <summary>What an upload would say of the design. Once only the stress in use is missing, the rows are checked too.</summary>
    private static List<OpenQuestion> Lacking(UploadDesignRequest design, FileResults results, byte[] file)
    {
        var lacking = new List<OpenQuestion>();
        var setup = new StressSetup(design);
        var stresses = setup.All.ToArray();
        for (var i = 0; i < stresses.Length && design.UseProfile is null; i++)
        {
            if (stresses[i].Use is null)
            {
                var unit = stresses[i].Unit is { } name ? $", in {Wording.Shorten(name)}" : "";
                lacking.Add(
                    new(
                        $"{setup.PathOf(i)}.use",
                        $"What is the {Wording.Shorten(setup.NameOf(i))} in normal use{unit}? The lives are reported there.",
                        []
                    )
                );
                stresses[i] = stresses[i] with { Use = 1 };
            }
        }

        var completed = design.Stresses is null ? design with { Stress = stresses.FirstOrDefault() } : design with { Stresses = stresses };
        var faults = new Faults();
        Upload.CheckDesign(completed, faults);
        if (faults.Count == 0)
        {
            UploadedFile.Check(completed.File, Upload.OutlineOf(completed), file, faults);
        }

        if (faults.Count == 0 && results.Log.Errors.Count == 0)
        {
            Upload.ToRequest(completed, results);
        }

        lacking.AddRange(faults.All.Select(fault => new OpenQuestion(fault.Path, fault.Message, [])));
        return lacking;
    }

    /// <summary>The columns stay as they were sent, since there a null differs from a field left out.</summary>
    private static JsonElement ToJson(UploadDesignRequest design, JsonObject sent)
    {
        var rest = design with { File = design.File with { Columns = null } };
        var json = JsonSerializer.SerializeToNode(rest, ApiJson.TypeOf<UploadDesignRequest>())!.AsObject();
        if (sent["columns"] is { } columns)
        {
            json["columns"] = columns.DeepClone();
        }

        return JsonElement.Parse(json.ToJsonString());
    }
}
