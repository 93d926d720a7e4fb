using System.Text.Json;
using System.Text.Json.Nodes;
using StepStress.Api.Pipeline;
using StepStress.Api.Plans.Steps;

namespace StepStress.Api.Studies;

/// <summary>Makes copies of a plan request in which one number, named by its JSON path, has another value.</summary>
internal sealed class Variation(StepPlanRequest plan)
{
    public IReadOnlyList<string> Paths { get; } = [.. Numbers(NodeOf(plan)).Select(PathOf)];

    /// <summary>The number's value in the unchanged request.</summary>
    public double ValueAt(string path) => Find(NodeOf(plan), path).GetValue<double>();

    /// <exception cref="ProblemException">The value makes the request invalid.</exception>
    public StepPlanRequest With(string path, double value)
    {
        var root = NodeOf(plan);
        Find(root, path).ReplaceWith(JsonValue.Create(value));
        var (varied, faults) = (JsonBinder.Bind<StepPlanRequest>(System.Text.Encoding.UTF8.GetBytes(root.ToJsonString())), new Faults());
        StepPlanValidator.Instance.Check(varied, faults);
        faults.ThrowIfAny();
        return varied;
    }

    private static JsonNode NodeOf(StepPlanRequest plan) => JsonSerializer.SerializeToNode(plan, ApiJson.TypeOf<StepPlanRequest>())!;

    private static JsonNode Find(JsonNode root, string path) => Numbers(root).First(number => PathOf(number) == path);

    private static string PathOf(JsonNode node) => node.GetPath()["$.".Length..];

    private static IEnumerable<JsonNode> Numbers(JsonNode? node) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Numbers(field.Value)),
            JsonArray list => list.SelectMany(Numbers),
            _ => node?.GetValueKind() == JsonValueKind.Number ? [node] : [],
        };
}
