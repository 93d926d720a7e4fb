using System.Text.Json;

namespace StepStress.Import;

/// <summary>What a column holds. <see cref="ColumnsRequest"/> describes each.</summary>
internal enum Role
{
    Time,
    Status,
    Count,
    After,
    Stress,
    Step,
    Cause,
    Profile,
    Start,
    Unit,
    Failures,
    Tested,
    Passed,
    Removed,
    SurvivorTime,
    TimeUnit,
    Group,
    Entry,
    Downtime,
    Value,
    Batch,
}

internal static class RoleNames
{
    private static readonly string[] Keys = [.. Enum.GetNames<Role>().Select(JsonNamingPolicy.CamelCase.ConvertName)];

    /// <summary>The role's name in a description.</summary>
    public static string Key(this Role role) => Keys[(int)role];
}
