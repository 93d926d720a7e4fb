using StepStress.Import.Detection;

namespace StepStress.Import;

/// <summary>What the reader needs to know of how the test was run.</summary>
internal sealed record TestOutline
{
    public const int MostRows = 200_000;
    public const int MostLevels = 1000;
    public const int MostSteps = 20;
    public const int MostCauses = 20;
    public const int LongestName = 60;

    /// <summary>The file's times are converted to it, if both units are known ones.</summary>
    public string? TimeUnit { get; init; }

    public double[]? ChangeTimes { get; init; }

    /// <summary>The time of a survivor whose cell is blank.</summary>
    public double? EndTime { get; init; }

    /// <summary>The number of the failure that ended the test, in place of <see cref="EndTime"/>.</summary>
    public int? StopAfterFailures { get; init; }

    public int? Units { get; init; }

    public StressOutline[] Stresses { get; init; } = [];

    /// <summary>True if the design says <c>stresses</c>, so that each row has a list.</summary>
    public bool ListsStresses { get; init; }

    /// <summary>The names of the design's profiles, if it has any.</summary>
    public string[]? Profiles { get; init; }

    public bool CountsWholeCycles { get; init; }

    /// <summary>False if a column of causes is to be left unused unless it is named.</summary>
    public bool TakesCauses { get; init; }

    /// <summary>False if the request has no place for groups and late entry.</summary>
    public bool TakesGroups { get; init; }

    /// <summary>True if the test goes on, so that <see cref="EndTime"/> is the present.</summary>
    public bool IsRunning { get; init; }

    /// <summary>True if the file holds degradation readings, and no lives.</summary>
    public bool HasReadings { get; init; }

    /// <summary>True if only the file can tell each row's stress.</summary>
    public bool NeedsStresses => Stresses.Length > 0 && ChangeTimes is null && Profiles is null;

    public string ColumnPathOf(int stress) => ListsStresses ? $"columns.stresses[{stress}]" : "columns.stress";
}

/// <param name="Path">Of the stress in the design: <c>stress</c> or <c>stresses[1]</c>.</param>
/// <param name="Levels">One for each step of a step-stress test.</param>
internal sealed record StressOutline(string Path, string? Name, string? Unit, double[]? Levels)
{
    public double? Use { get; init; }

    public Dimension Dimension => StressUnit.Of(Unit)?.Dimension ?? new Header(Name ?? "").Dimension;
}
