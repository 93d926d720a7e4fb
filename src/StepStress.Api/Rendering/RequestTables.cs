using System.Text.Json.Nodes;

namespace StepStress.Api.Rendering;

/// <summary>A request as tables for people: one of its settings, and one for each list of rows.</summary>
internal static class RequestTables
{
    /// <summary>More rows than this would fill over ten pages.</summary>
    public const int MostRows = 500;

    /// <summary>The fields that hold the caller's own text. Any other text is the name of a choice.</summary>
    private static readonly string[] OwnText = ["name", "unit", "timeUnit", "cause", "profile", "group", "batch"];

    public static IEnumerable<Section> Of(JsonNode request)
    {
        var leaves = Leaves(request, "", "").ToList();
        var settings = leaves
            .Where(leaf => !IsTable(leaf.Value))
            .Select(Figure[] (leaf) => [PlainWords.OfPath(leaf.Path), Write(leaf.Key, leaf.Value)]);
        yield return new("Settings", [], new Grid(["Setting", "Value"], settings));
        foreach (var (path, _, rows) in leaves.Where(leaf => IsTable(leaf.Value)))
        {
            yield return Table(PlainWords.OfPath(path), rows.AsArray());
        }
    }

    /// <summary>True for a list of objects that hold no further objects.</summary>
    private static bool IsTable(JsonNode node) =>
        node is JsonArray { Count: > 0 } list
        && list.All(row => row is JsonObject fields && !fields.Any(field => HoldsObjects(field.Value)));

    private static bool HoldsObjects(JsonNode? node) =>
        node is JsonObject || (node is JsonArray list && list.Any(item => item is JsonObject));

    private static IEnumerable<(string Path, string Key, JsonNode Value)> Leaves(
        JsonNode? node,
        string path,
        string key
    ) =>
        node switch
        {
            null or JsonArray { Count: 0 } => [],
            JsonObject fields => fields.SelectMany(field =>
                Leaves(field.Value, $"{path}.{field.Key}".TrimStart('.'), field.Key)
            ),
            JsonArray list when HoldsObjects(list) && !IsTable(list) => list.SelectMany(
                (item, i) => Leaves(item, $"{path}[{i}]", key)
            ),
            _ => [(path, key, node)],
        };

    private static Section Table(string heading, JsonArray list)
    {
        var rows = list.Take(MostRows).Select(row => row!.AsObject()).ToList();
        var table = new Columns<JsonObject>(rows);
        foreach (var key in rows.SelectMany(row => row.Select(field => field.Key)).Distinct())
        {
            table.Add(key == "after" ? "Last passed" : PlainWords.OfPath(key), row =>
                row[key] is { } value ? Write(key, value) : null
            );
        }

        return new(heading, list.Count > MostRows ? [$"These are the first {MostRows} rows."] : [], table);
    }

    private static string Write(string key, JsonNode? value) =>
        value switch
        {
            null => "none",
            JsonArray list => string.Join(
                list.Any(item => item is JsonArray) ? " / " : "; ",
                list.Select(item => Write(key, item))
            ),
            JsonValue one when one.TryGetValue(out double number) => Labels.Exact(number),
            JsonValue one when one.TryGetValue(out bool isSet) => isSet ? "yes" : "no",
            _ when OwnText.Contains(key) => (string)value!,
            _ when key == "status" => (string)value! == "censored" ? "survived" : "failed",
            _ when key == "criteria" => PlainWords.Of($"criterion {value}"),
            _ => PlainWords.Of((string)value!),
        };
}
