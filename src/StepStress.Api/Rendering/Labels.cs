using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Api.Rendering;

/// <summary>The caller's names and units, and the way numbers are put in sentences.</summary>
internal sealed record Labels(string? Name, string? TimeUnit, string? StressUnit, bool WholeCycles)
{
    private const int LongestUnitOnAnAxis = 20;

    /// <summary>Each stress's unit, where there are several.</summary>
    public string?[] StressUnits { get; init; } = [StressUnit];

    /// <summary>Among several stresses, one without a unit is told by its name.</summary>
    private string[] Prefixes { get; init; } = [];

    public static Labels Of(LabelledRequest request, StressSetup setup, bool geometric) =>
        Of(request, setup.All.FirstOrDefault(), geometric) with
        {
            StressUnits = Array.ConvertAll(setup.All, stress => stress.Unit),
            Prefixes = [.. setup.All.Select((stress, j) => setup.Count > 1 && string.IsNullOrEmpty(stress.Unit) ? $"{setup.NameOf(j)} " : "")],
        };

    public static Labels Of(ScenarioRequest request) => Of(request, request.Setup, request.IsGeometric);

    public static Labels Of(LabelledRequest request, StressRequest? stress, bool geometric)
    {
        var usualUnit = geometric ? "cycles" : null;
        var timeUnit = string.IsNullOrEmpty(request.TimeUnit) ? usualUnit : request.TimeUnit;
        var stressUnit = stress?.Unit is "" ? null : stress?.Unit;
        return new(request.Name, timeUnit, stressUnit, geometric);
    }

    /// <summary>Four significant digits, and every digit of a whole number, since a count of cycles must be kept exactly.</summary>
    public static string Number(double? value) =>
        value switch
        {
            null => "–",
            { } whole when double.IsInteger(whole) && Math.Abs(whole) < 1e13 => $"{whole + 0.0:N0}",
            { } large when Math.Abs(large) is >= 1000 and < 1e9 => $"{large:N0}",
            { } nearlyOne when nearlyOne is > 0.9995 and < 1 - 1e-12 => nearlyOne
                .ToString($"F{2 - (int)Math.Floor(Math.Log10(1 - nearlyOne))}")
                .TrimEnd('0'),
            { } plain when Math.Abs(plain) is >= 1e-4 and < 1000 => $"{plain:G4}",
            { } other => $"{other:0.###e0}",
        };

    public static string Percent(double? share) =>
        share switch
        {
            null => "–",
            > 0 and < 0.0005 => "<0.1%",
            >= 0.9995 and < 1 - 1e-9 => ">99.9%",
            _ => $"{100 * share:0.#}%",
        };

    /// <summary>A level that the caller gave, with all its digits.</summary>
    public static string Level(double? confidence) => $"{100 * confidence:0.####}%";

    public static string Aim(CriterionName criterion) =>
        criterion switch
        {
            CriterionName.C => "the most precise life at use",
            CriterionName.AV => "the most precise reliability at use",
            CriterionName.D => "the most precise parameters, taken together",
            CriterionName.A => "the least summed variance of the parameters",
            CriterionName.T => "the most summed information",
            _ => "the best chance of failures in both steps",
        };

    public static string Relation(StressRequest stress, Link? link) => $"{Subject(link)} is linear in {Term(stress, "the stress")}";

    /// <summary>The model of life against stress, as the start of a sentence.</summary>
    public static string Relation(StressSetup setup, Link? link)
    {
        var terms = setup.All.Select((stress, j) => Term(stress, setup.NameOf(j) is "stress" ? "the stress" : setup.NameOf(j)));
        return $"{Subject(link)} is linear in {string.Join(" and in ", terms)}{(setup.Model.Interaction ? ", with an interaction" : "")}";
    }

    public string Stress(double value) => InUnit(value, StressUnit);

    /// <summary>"85 C", or "85 C and 60 %RH".</summary>
    public string Stress(double[] values) => string.Join(" and ", values.Select((value, j) => Prefixes.ElementAtOrDefault(j) + InUnit(value, StressUnits[j])));

    public string Time(double? value) => $"{Number(value)} {TimeUnit}".TrimEnd();

    /// <summary>"after cycle 26", or "at 110 hours".</summary>
    public string When(double? time) =>
        WholeCycles && TimeUnit == "cycles" ? $"after cycle {Number(time)}" : $"{(WholeCycles ? "after" : "at")} {Time(time)}";

    public string InTime(string title) => In(title, TimeUnit);

    public string InStress(string title) => In(title, StressUnit);

    private static string Subject(Link? link) => link == Link.LinearHazard ? "The hazard" : "The log of the life";

    private static string Term(StressRequest stress, string name) =>
        stress.Relation switch
        {
            StressRelation.InversePower => $"the log of {name}",
            StressRelation.Arrhenius => "1/kelvin (Arrhenius)",
            StressRelation.Eyring => "1/kelvin, less the log of kelvin (Eyring)",
            StressRelation.Reciprocal => $"1 over {name}",
            _ => name,
        };

    private static string InUnit(double value, string? unit) => $"{Wording.Number(double.Parse($"{value:G6}"))} {unit}".TrimEnd();

    private static string In(string title, string? unit) => unit is null ? title : $"{title} ({Wording.Shorten(unit, LongestUnitOnAnAxis)})";
}
