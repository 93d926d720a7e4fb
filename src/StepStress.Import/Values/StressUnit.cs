namespace StepStress.Import.Values;

/// <summary>What a stress measures.</summary>
internal enum Dimension
{
    /// <summary>Not known, as under a header such as Stress.</summary>
    Any,
    Temperature,
    Voltage,
    Current,
    Power,
    Force,
    Pressure,
    Humidity,
    Rate,
    Vibration,
    Field,
}

/// <summary>A unit of stress. Stresses are never converted, so this serves to tell columns apart and to catch a mismatch.</summary>
internal sealed record StressUnit(string Name, Dimension Dimension)
{
    private static readonly Dictionary<string, StressUnit> BySpelling = Spell(
        (Dimension.Temperature, "C degc oc celsius centigrade; K degk kelvin kelvins; F degf fahrenheit"),
        (Dimension.Voltage, "V volt volts vdc vac vrms; kV kilovolts; mV"),
        (Dimension.Current, "A amp amps; mA"),
        (Dimension.Power, "W watts; kW; mW"),
        (Dimension.Force, "N newtons; kN; lbf; Nm"),
        (Dimension.Pressure, "Pa; kPa; MPa; GPa; psi; ksi; bar; atm"),
        (Dimension.Humidity, "%RH rh %"),
        (Dimension.Rate, "Hz; kHz; rpm"),
        (Dimension.Vibration, "Grms"),
        (Dimension.Field, "V/mm; kV/mm; MV/cm; V/um")
    );

    /// <summary>A text that is nothing but a unit, such as "°C", "deg C" or "kV".</summary>
    public static StressUnit? Of(string? text)
    {
        if (text is not { Length: > 0 and < 30 })
        {
            return null;
        }

        var lower = text.ToLowerInvariant().Replace("℃", "c").Replace("℉", "f").Replace("degrees", "").Replace("degree", "").Replace("deg", "");

        // A degree sign that went through a wrong code page comes as one of the last four.
        var spelling = string.Concat(lower.Where(letter => !" ._°º˚()[]â¡?\uFFFD".Contains(letter)));
        return BySpelling.GetValueOrDefault(spelling);
    }

    private static Dictionary<string, StressUnit> Spell(params (Dimension Dimension, string Units)[] dimensions)
    {
        var bySpelling = new Dictionary<string, StressUnit>();
        foreach (var (dimension, units) in dimensions)
        {
            foreach (var spellings in units.Split("; ").Select(unit => unit.Split(' ')))
            {
                var unit = new StressUnit(spellings[0], dimension);
                Array.ForEach(spellings, spelling => bySpelling[spelling.ToLowerInvariant()] = unit);
            }
        }

        return bySpelling;
    }
}
