namespace StepStress.Core.Planning.Warnings;

/// <summary>Numbers as the planner's advice writes them.</summary>
internal static class Figures
{
    /// <summary>Rounded up to two digits.</summary>
    public static string Time(double time)
    {
        var unit = Math.Pow(10, Math.Floor(Math.Log10(time)) - 1);
        var rounded = Math.Ceiling((time / unit) - 1e-9) * unit;
        return rounded is >= 100 and < 1e12 ? $"{rounded:N0}" : $"{rounded:G2}";
    }

    /// <summary>To three digits, or to a whole number if it has more.</summary>
    public static string Stress(double stress) => Math.Abs(stress) >= 100 ? $"{stress:0}" : $"{stress:G3}";

    /// <summary>A bounds ratio, as in "4.4 times".</summary>
    public static string Apart(double? ratio) =>
        ratio switch
        {
            null or >= 1e9 => "over a billion times",
            >= 100 => $"{ratio:N0} times",
            _ => $"{ratio:0.#} times",
        };
}
