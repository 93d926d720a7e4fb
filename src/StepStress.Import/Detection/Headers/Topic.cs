namespace StepStress.Import.Detection;

/// <summary>What a header speaks of. The column's cells then decide its role.</summary>
internal enum Topic
{
    Unknown,

    /// <summary>Something that cannot change the answer, such as an operator, a lot or a transform of the stress.</summary>
    Label,
    Time,

    /// <summary>Where an interval, a period or a meter began.</summary>
    Start,

    /// <summary>The last inspection passed.</summary>
    After,

    /// <summary>The age from which a unit was watched.</summary>
    Entry,
    Downtime,
    Status,

    /// <summary>Failed, Rejects: a mark for each unit, or a count.</summary>
    Failure,

    /// <summary>Suspended, Passed: a mark for each unit, or a count.</summary>
    Survival,
    Cause,
    Count,

    /// <summary>N, Freq, Weight: a count, but as well a serial number, hertz or grams.</summary>
    PossibleCount,
    Tested,
    Stress,
    Step,
    Profile,
    Unit,
    Remark,
    Exclude,
    Include,
}
