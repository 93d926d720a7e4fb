using StepStress.Api.Pipeline;
using StepStress.Api.Scenarios;
using StepStress.Core.Life;

namespace StepStress.Api.Rendering;

/// <summary>
/// The caller's names and units, and the words for the model. Reports learn only here whether there are several
/// stresses, and whether time passes in whole cycles.
/// </summary>
internal sealed partial class Labels(LabelledRequest request, StressSetup setup, LifeFamily family, Link? link)
{
    private const int LongestUnitOnAnAxis = 20;

    public string? Name => request.Name;

    public string? TimeUnit { get; } = NonEmpty(request.TimeUnit) ?? (family.WholeCycles ? "cycles" : null);

    /// <summary>The first stress's unit, as the caller wrote it.</summary>
    public string? StressUnit => NonEmpty(setup.All.FirstOrDefault()?.Unit);

    public bool WholeCycles => family.WholeCycles;

    /// <summary>"95%".</summary>
    public string Confidence => Level(request.Confidence);

    /// <summary>As in "for each hour".</summary>
    public string OneTimeUnit => TimeUnit is [_, .., 's'] ? TimeUnit[..^1] : TimeUnit ?? "unit of time";

    /// <summary>A spreadsheet's headers for the stresses.</summary>
    public IEnumerable<string> StressColumns =>
        setup.All.Select((_, j) => setup.IsPlural ? $"stress{j + 1}" : "stress");

    /// <summary>The same for people: "Temperature (°C)".</summary>
    public IEnumerable<string> StressTitles => setup.All.Select((_, j) => StressTitle(j));

    /// <summary>
    /// Where the life is reported: "at 40 °C", "under the duty cycle", or without stress "in this test".
    /// </summary>
    public string InUse =>
        setup switch
        {
            { Count: 0 } => "in this test",
            { HasUseProfile: true } => "under the duty cycle",
            _ => $"at {Stress(Array.ConvertAll(setup.All, stress => stress.Use!.Value))}",
        };

    /// <summary>"Weibull life, Arrhenius in temperature".</summary>
    public string Model
    {
        get
        {
            var relations = List(setup.All.Select((stress, j) => $"{RelationName(stress)} {StressName(j)}"));
            var subject = link == Link.LinearHazard ? "hazard " : "";
            var interaction = setup.Model.Interaction ? ", with their interaction" : "";
            return setup.Count == 0 ? $"{family.Name} life" : $"{family.Name} life, {subject}{relations}{interaction}";
        }
    }

    /// <summary>The model of life against stress in full, as the start of a sentence.</summary>
    public string Relation
    {
        get
        {
            var subject = link == Link.LinearHazard ? "The hazard" : "The log of the life";
            var terms = string.Join(" and in ", setup.All.Select(Term));
            return $"{subject} is linear in {terms}{(setup.Model.Interaction ? ", with an interaction" : "")}";
        }
    }

    public static Labels Of(ScenarioRequest request) =>
        new(request, request.Setup, request.Life.Family, request.Life.Link);

    /// <summary>"85 °C", or "85 °C / 60 %RH". A stress without a unit is told by its name.</summary>
    public string Stress(double[] values)
    {
        // "stress 2 0.4" could not be read.
        var sign = values.Length > 1 ? "= " : "";
        string One(double value, int j) =>
            UnitOf(j) is { } unit ? $"{Number(value)} {unit}" : $"{StressName(j)} {sign}{Number(value)}";
        return string.Join(" / ", values.Select(One));
    }

    public string StressName(int stress) =>
        setup.All is [{ Name: null or "", Scale.IsThermal: true }] ? "temperature" : setup.NameOf(stress);

    public string StressTitle(int stress) => In(Capital(Wording.Shorten(StressName(stress), 30)), UnitOf(stress));

    /// <param name="term">The place among the slopes, of which the last may be an interaction's.</param>
    public string SlopeName(int term)
    {
        if (term == setup.Count)
        {
            return "Interaction";
        }

        var of = setup.Count > 1 ? $" of {StressName(term)}" : "";
        if (IsActivationEnergy(term))
        {
            return $"Activation energy{(setup.All.Count(stress => stress.Scale.IsThermal) > 1 ? of : "")} (eV)";
        }

        return SlopeSign(term) < 0 ? $"Exponent{of}" : $"Slope{of}";
    }

    /// <summary>−1 for an inverse power, whose exponent engineers write above 0; otherwise 1.</summary>
    public int SlopeSign(int term) =>
        link != Link.LinearHazard && setup.All.ElementAtOrDefault(term)?.Relation == StressRelation.InversePower
            ? -1
            : 1;

    /// <summary>"activation energy 0.7 eV", or "exponent from 2 to 3".</summary>
    public string Slope(int term, params double[] values)
    {
        var name = SlopeName(term).Replace(" (eV)", "");
        var shown = string.Join(
            " to ",
            values.Select(value => SlopeSign(term) * value).Order().Select(value => Number(value))
        );
        var unit = IsActivationEnergy(term) ? " eV" : "";
        return $"{char.ToLowerInvariant(name[0])}{name[1..]} {(values.Length > 1 ? "from " : "")}{shown}{unit}";
    }

    /// <summary>Under an interaction or a linear hazard, a temperature's slope is no activation energy.</summary>
    public bool IsActivationEnergy(int term) =>
        link != Link.LinearHazard && !setup.Model.Interaction && setup.All[term].Scale.IsThermal;

    public string Time(double? value) => $"{Number(value)} {TimeUnit}".TrimEnd();

    /// <summary>A time that is only expected, to three digits.</summary>
    public string RoughTime(double? value) => $"{Rough(value)} {TimeUnit}".TrimEnd();

    /// <summary>"after cycle 26", or "at 110 hours".</summary>
    public string When(double? time) =>
        (WholeCycles, TimeUnit) switch
        {
            (true, "cycles") => $"after cycle {Number(time)}",
            (true, _) => $"after {Time(time)}",
            (_, null) => $"at time {Number(time)}",
            _ => $"at {Time(time)}",
        };

    public string InTime(string title) => In(title, TimeUnit);

    public string InStress(string title) => In(title, UnitOf(0));

    private static string? NonEmpty(string? text) => text is "" ? null : text;

    private static string In(string title, string? unit) =>
        unit is null ? title : $"{title} ({Wording.Shorten(unit, LongestUnitOnAnAxis)})";

    private static string RelationName(StressRequest stress) =>
        stress.Relation switch
        {
            StressRelation.Arrhenius => "Arrhenius in",
            StressRelation.Eyring => "Eyring in",
            StressRelation.InversePower => "inverse power of",
            StressRelation.Reciprocal => "reciprocal in",
            _ => "linear in",
        };

    private string Term(StressRequest stress, int j)
    {
        var name = setup.NameOf(j) is "stress" ? "the stress" : setup.NameOf(j);
        return stress.Relation switch
        {
            StressRelation.InversePower => $"the log of {name}",
            StressRelation.Arrhenius => "1/kelvin (Arrhenius)",
            StressRelation.Eyring => "1/kelvin, less the log of kelvin (Eyring)",
            StressRelation.Reciprocal => $"1 over {name}",
            _ => name,
        };
    }

    /// <summary>A bare C or F gets its degree sign if the relation shows it to be a temperature.</summary>
    private string? UnitOf(int stress) =>
        setup.All[stress] is { Unit: "C" or "F", Scale.IsThermal: true } thermal
            ? $"°{thermal.Unit}"
            : NonEmpty(setup.All[stress].Unit);
}
