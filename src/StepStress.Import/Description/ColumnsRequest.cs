namespace StepStress.Import;

/// <summary>The header of each column, in any letter case. Null means that none is used; left out or empty, it is found by its header and cells.</summary>
public sealed record ColumnsRequest
{
    private static readonly System.Reflection.PropertyInfo[] ByRole =
        Array.ConvertAll(Enum.GetNames<Role>(), role => typeof(ColumnsRequest).GetProperty(role)!);

    /// <summary>When the unit failed or left the test; in a read-out table, the time of the read-out.</summary>
    public string? Time { get; set; } = "";

    /// <summary>Whether it failed. Without this column every row is a failure, unless its time is blank or marked as in 2000+.</summary>
    public string? Status { get; set; } = "";

    /// <summary>How many units the row stands for.</summary>
    public string? Count { get; set; } = "";

    /// <summary>The last inspection that a failed unit passed.</summary>
    public string? After { get; set; } = "";

    /// <summary>The unit's stress; in a step-stress test, the stress when it left.</summary>
    public string? Stress { get; set; } = "";

    /// <summary>The number of the step in which it left, from 1.</summary>
    public string? Step { get; set; } = "";

    /// <summary>The failure mode.</summary>
    public string? Cause { get; set; } = "";

    /// <summary>The name of the unit's profile.</summary>
    public string? Profile { get; set; } = "";

    /// <summary>With <c>stresses</c>: a header for each, in their order. Left out, each is found by its <c>name</c> and <c>unit</c>.</summary>
    public string?[]? Stresses { get; set; }

    /// <summary>A timestamp or meter reading that <c>time</c> counts from.</summary>
    public string? Start { get; set; } = "";

    /// <summary>Rows that share this name are one unit, or in a read-out table one sample.</summary>
    public string? Unit { get; set; } = "";

    /// <summary>In a read-out table: how many units were found failed, as a number or as in 1/77.</summary>
    public string? Failures { get; set; } = "";

    /// <summary>In a read-out table: the sample size, or how many units were still on test.</summary>
    public string? Tested { get; set; } = "";

    /// <summary>In a read-out table: how many units passed.</summary>
    public string? Passed { get; set; } = "";

    /// <summary>In a read-out table: how many units were taken off unfailed.</summary>
    public string? Removed { get; set; } = "";

    /// <summary>The time of a survivor, whose <c>time</c> is blank.</summary>
    public string? SurvivorTime { get; set; } = "";

    /// <summary>The unit of each row's time.</summary>
    public string? TimeUnit { get; set; } = "";

    /// <summary>A lot, supplier or design, whose lives are to be compared.</summary>
    public string? Group { get; set; } = "";

    /// <summary>The age from which the unit was watched.</summary>
    public string? Entry { get; set; } = "";

    /// <summary>Time off test, which is taken from the unit's time.</summary>
    public string? Downtime { get; set; } = "";

    /// <summary>In a file of degradation readings: what was measured.</summary>
    public string? Value { get; set; } = "";

    /// <summary>With <c>test</c>: the name of the unit's batch.</summary>
    public string? Batch { get; set; } = "";

    /// <summary>Headers of columns that do not matter. They get no role and raise no warning.</summary>
    public string[]? Ignored { get; set; }

    internal string? this[Role role]
    {
        get => (string?)ByRole[(int)role].GetValue(this);
        set => ByRole[(int)role].SetValue(this, value);
    }

    /// <summary>These columns, with the other's where these say nothing.</summary>
    internal ColumnsRequest Over(ColumnsRequest? other)
    {
        var merged = this with { Stresses = Stresses ?? other?.Stresses, Ignored = Ignored ?? other?.Ignored };
        foreach (var role in Enum.GetValues<Role>().Where(role => other is not null && this[role] == ""))
        {
            merged[role] = other![role];
        }

        return merged;
    }
}
