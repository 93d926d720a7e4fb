using StepStress.Api.Pipeline;
using StepStress.Core.Life;
using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Api.Scenarios;

/// <summary>A request's stresses, whether it gives <c>stress</c>, <c>stresses</c> or neither. Use it once <see cref="StressRules"/> hold.</summary>
internal sealed class StressSetup(IStressFields fields)
{
    public const int MostRowLevels = 1000;

    private StressModel? model;

    public StressRequest[] All { get; } = fields.Stresses ?? (fields.Stress is { } one ? [one] : []);

    public int Count => All.Length;

    /// <summary>True if the request, and so its answer, uses <c>stresses</c>, <c>slopes</c> and <c>rates</c>.</summary>
    public bool IsPlural => fields.ListsStresses;

    public StressModel Model =>
        model ??= new(Array.ConvertAll(All, stress => stress.Scale), fields.Interaction == true)
        {
            Names = [.. All.Select((_, j) => NameOf(j))],
        };

    /// <summary>The stresses in use, held or over time. Without any stress it is one held segment of no stresses.</summary>
    public Profile Use => fields.UseProfile?.ToProfile() ?? Profile.Held(Array.ConvertAll(All, stress => stress.Use!.Value));

    public bool HasUseProfile => fields.UseProfile is not null;

    /// <summary>0 where no levels are given.</summary>
    public int LevelCount => All is [{ Levels: { } levels }, ..] ? levels.Length : 0;

    /// <summary>Entry i of every stress's levels makes condition i.</summary>
    public Condition[] Levels
    {
        get
        {
            var levels = new Condition[LevelCount];
            for (var i = 0; i < levels.Length; i++)
            {
                var stresses = new double[Count];
                for (var j = 0; j < stresses.Length; j++)
                {
                    stresses[j] = All[j].Levels![i];
                }

                levels[i] = Model.At(stresses);
            }

            return levels;
        }
    }

    /// <summary>Every combination of each stress's first and last level, from all the first to all the last.</summary>
    public Condition[] Corners
    {
        get
        {
            var ends = Array.ConvertAll(All, stress => (double[])[stress.Levels![0], stress.Levels[^1]]);
            return [.. CompassSearch.Lattice(ends).Select(corner => Model.At(corner))];
        }
    }

    /// <summary>The JSON path of one stress.</summary>
    public string PathOf(int stress) => IsPlural ? $"stresses[{stress}]" : "stress";

    /// <summary>What messages and reports call one stress.</summary>
    public string NameOf(int stress) => All[stress].Name is { Length: > 0 } name ? name : (Count == 1 ? "stress" : $"stress {stress + 1}");

    /// <summary>The name that this request uses for <c>stress</c>, <c>slope</c> or <c>rate</c>.</summary>
    public string FieldName(string singular) => IsPlural ? PluralOf(singular) : singular;

    /// <summary>The same, for one entry.</summary>
    public string FieldName(string singular, int index) => IsPlural ? $"{PluralOf(singular)}[{index}]" : singular;

    /// <summary>What is wrong with a pair of fields of which this request must use the singular or the plural; null if nothing.</summary>
    /// <param name="listed">The length of the plural field, if it is given.</param>
    /// <param name="wanted">The length that it must have; by default one for each stress.</param>
    public (string Field, string Message)? ShapeFault<T>(string singular, T? single, int? listed, bool required, int? wanted = null)
    {
        if (IsPlural ? single is not null : listed is not null)
        {
            var misused = IsPlural ? singular : PluralOf(singular);
            return (misused, $"A request with {FieldName("stress")} uses {FieldName(singular)} here. Rename it.");
        }

        if (required && single is null && listed is null)
        {
            return (FieldName(singular), IsPlural ? $"Is required: a list of {wanted ?? Count}." : "Is required.");
        }

        if (listed is { } length && length != (wanted ?? Count))
        {
            var also = wanted > Count ? " and one for the interaction" : "";
            return (PluralOf(singular), $"Must have {wanted ?? Count} entries, one for each stress{also}, but has {length}.");
        }

        return null;
    }

    /// <summary>What is wrong with the stresses of a row in a constant-stress test; null if nothing.</summary>
    /// <param name="levels">How many different ones the rows have had, with this one.</param>
    public (string Field, string Message)? LevelFault(ReadOnlySpan<double> stresses, int levels)
    {
        for (var j = 0; j < stresses.Length; j++)
        {
            var stress = stresses[j];
            if ((Bounds.Stress.Holds(stress) ? All[j].FaultOf(stress) : Bounds.Stress.Complaint(stress)) is { } fault)
            {
                return (FieldName("stress", j), fault);
            }
        }

        const string Cure = "Give each level's set value, not each unit's reading.";
        return levels == MostRowLevels + 1
            ? (FieldName("stress"), $"There are more than {MostRowLevels:N0} different stresses. {Cure}")
            : null;
    }

    private static string PluralOf(string singular) => singular == "stress" ? "stresses" : $"{singular}s";
}
