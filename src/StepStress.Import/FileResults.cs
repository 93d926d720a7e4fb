using StepStress.Import.Detection;
using StepStress.Import.Reading;

namespace StepStress.Import;

/// <summary>What a file holds, under one outline of its test.</summary>
internal sealed class FileResults(ReadingContext context, List<UnitGroup> groups, ILayout? layout)
{
    public ImportLog Log => context.Log;

    public Table Table => context.Table;

    public ColumnRoles Roles => context.Roles;

    public List<UnitGroup> Groups => groups;

    /// <summary>The profiles that follow from the file; empty unless it has periods that the design does not describe.</summary>
    public List<StressHistory> Histories => layout is StartStopLayout periods ? periods.Histories : [];

    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The unit that the file gives its first stress.</summary>
    public StressUnit? StressUnit { get; init; }

    public TestOutline Test => context.Test;

    public string? FailedCode => context.FailedCode;

    /// <summary>Null if there were no times to read.</summary>
    public FileLayout? Layout => layout?.Name;

    /// <summary>Reports a fault of an observation's field at its place in the file.</summary>
    public void Fault(int observation, string field, string message)
    {
        var column = Enum.TryParse<Role>(field, ignoreCase: true, out var role) ? Roles[role] : null;
        context.Fault(groups[observation].Row, column, message);
    }
}
