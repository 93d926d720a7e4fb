using System.Runtime.InteropServices;
using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Joins each row's time, status, count, stresses and labels into a group of units. Every layout with a row for each unit ends here.</summary>
internal sealed class UnitReader(ReadingContext context, TimeReader clock, Times times, double[]?[] stresses)
{
    private static readonly double[] NoStresses = [];

    private readonly List<int> unmarked = [];

    /// <summary>True in a wide file, whose columns differ in length.</summary>
    public bool SkipsBlanks { get; init; }

    public Column? Status { get; init; } = context.Roles[Role.Status];

    private Times? SurvivorTimes => field ??= context.Roles[Role.SurvivorTime] is { } column ? clock.ReadLives(column) : null;

    private Dictionary<double[], double> LastTimes => field ??= FindLastTimes();

    public List<UnitGroup> Read()
    {
        var groups = new List<UnitGroup>(times.Values.Length);
        if (Status is { Distinct: null })
        {
            context.Log.Refuse(
                "columns.status",
                $"{Status.Quoted} has too many different texts to be a status. Name another column in columns.status, or set it to null."
            );
            return groups;
        }

        var status = Status is null ? null : new StatusReader(context, Status, IsAtEnd);
        var causes = Labels(Role.Cause, known: null);
        var profiles = Labels(Role.Profile, context.Test.Profiles);
        var count = context.Roles[Role.Count];
        var blankIsOne = count is not null && !count.Sample.Exists(cell => Numbers.Either(cell) == 1);
        context.HasOutcomes |= status is not null;
        for (var row = 0; context.Reaches(row); row++)
        {
            var units = count is null || (blankIsOne && count[row].IsEmpty) ? 1 : context.WholeNumber(row, count);
            var isPastColumn = SkipsBlanks && Column.IsNothing(times.Column[row]);
            if (units == 0)
            {
                context.Log.Skip(context.Table.NumberOf(row), "It counts no unit.");
            }
            else if (units is not null && !context.IsFaulty(row) && !isPastColumn && Read(row, status) is { } group)
            {
                group.Count = units.Value;
                group.Stresses = stresses[row];
                group.Profile = profiles?.Invoke(row);
                group.Cause = group.Failed ? causes?.Invoke(row) ?? status?.CauseOf(row) : null;
                groups.Add(group);
            }
        }

        EndSurvivors(groups);
        WarnOfUnmarked(groups);
        return groups;
    }

    private UnitGroup? Read(int row, StatusReader? status)
    {
        var time = times.Values[row];
        var marked = times.Outcomes[row];
        var stated = status?.OutcomeOf(row) ?? Outcome.Unknown;
        var isSilent = status is null || status.IsBlank(row);
        if (stated == Outcome.Unknown && !isSilent)
        {
            status!.ReportUnknown(row);
            return null;
        }

        if (marked != Outcome.Unknown && stated != Outcome.Unknown && marked != stated && !isSilent)
        {
            context.Fault(row, times.Column, $"Disagrees with {Status!.Quoted} on whether the unit failed. Correct one of them.");
            return null;
        }

        if (double.IsNaN(time))
        {
            return WithoutTime(row, isFailed: !isSilent && stated == Outcome.Failed, isUnmarked: isSilent && marked == Outcome.Unknown);
        }

        var outcome = marked == Outcome.Unknown ? stated : marked;
        context.HasOutcomes |= marked == Outcome.Survived;
        if (outcome == Outcome.Unknown && status is not null && !(times.Column.Header.MentionsFailure && !IsAtEnd(row)))
        {
            status.ReportUnknown(row);
            return null;
        }

        var group = new UnitGroup(row, time, outcome != Outcome.Survived, 1);
        return group.Failed ? WithInspection(group, status?.FoundAtFirstInspection(row)) : group;
    }

    private UnitGroup WithInspection(UnitGroup failure, bool? foundAtFirst)
    {
        var after = times.Afters?[failure.Row] ?? double.NaN;
        if (double.IsNaN(after) && foundAtFirst == false)
        {
            context.Fault(
                failure.Row,
                Status,
                "An interval-censored row needs the last inspection that it passed. Fill that in, in a column that columns.after names."
            );
        }

        // Some programs mark an exact failure by an inspection at its own time.
        if (after != failure.Time)
        {
            failure.After = double.IsNaN(after) && foundAtFirst == true ? 0 : after;
        }

        return failure;
    }

    /// <summary>A survivor, whose time stays NaN if it is the end of the test.</summary>
    private UnitGroup? WithoutTime(int row, bool isFailed, bool isUnmarked)
    {
        if (isFailed)
        {
            context.Fault(row, times.Column, "Is empty, but the unit failed. Fill it in, or leave the row out with skipRows.");
            return null;
        }

        if (isUnmarked)
        {
            unmarked.Add(row);
        }

        context.HasOutcomes = true;
        var own = SurvivorTimes?.Values[row] ?? double.NaN;
        var lastPassed = times.Afters?[row] ?? double.NaN;
        return new(row, double.IsNaN(own) ? lastPassed : own, Failed: false, 1);
    }

    private void EndSurvivors(List<UnitGroup> groups)
    {
        var open = groups.Where(group => double.IsNaN(group.Time)).Select(group => group.Row).ToList();
        if (open.Count == 0)
        {
            return;
        }

        double? lastFailure = context.Test.StopAfterFailures is null
            ? null
            : groups.Where(group => group.Failed).Select(group => group.Time).DefaultIfEmpty().Max();
        var end = context.Test.EndTime ?? lastFailure ?? (context.Table.Facts.End is { } text ? clock.Read(text) : null);
        if (end is null)
        {
            context.Log.Refuse(
                "endTime",
                $"There is no time under {times.Column.Quoted} in {context.NameRows(open)}. If those units survived the test, set endTime to when it ended; otherwise fill the times in."
            );
            groups.RemoveAll(group => double.IsNaN(group.Time));
            return;
        }

        context.Log.Note($"A blank time was taken as a survivor at the end of the test, {Phrase.Number(end.Value)}.");
        foreach (ref var group in CollectionsMarshal.AsSpan(groups))
        {
            group.Time = double.IsNaN(group.Time) ? end.Value : group.Time;
        }
    }

    /// <summary>Where other survivors are marked and have times, a row with neither may be an unused line of the form.</summary>
    private void WarnOfUnmarked(List<UnitGroup> groups)
    {
        if (unmarked.Count == 0 || context.Settings.SkipRows is not null || SurvivorTimes is not null || times.Afters is not null)
        {
            return;
        }

        var end = groups.Select(group => group.Time).DefaultIfEmpty().Max();
        var isLikeOthers = groups.Exists(group => !group.Failed && times.Values[group.Row] >= end);
        var isCounted = context.Test.Units == groups.Sum(group => (long)group.Count);
        if (isLikeOthers && !isCounted)
        {
            context.Log.Warn(
                "skipRows",
                $"Neither a time nor a status is given in {context.NameRows(unmarked)}, which were taken as survivors. Name those that were not tested in skipRows, or set it to [].",
                unmarked.Select(row => $"{context.Table.NumberOf(row)}")
            );
        }
    }

    private bool IsAtEnd(int row)
    {
        var time = times.Values[row];
        if (double.IsNaN(time) || times.Outcomes[row] == Outcome.Survived || time == context.Test.EndTime)
        {
            return true;
        }

        // One unit is always the last, so only a tie says anything.
        return context.Test.EndTime is null && time == LastTimes[LevelOf(row)] && TiedTimes.Contains(time);
    }

    private HashSet<double> TiedTimes => field ??= [.. times.Values.CountBy(time => time).Where(tie => tie.Value > 1).Select(tie => tie.Key)];

    private double[] LevelOf(int row) => (context.Test.NeedsStresses ? stresses[row] : null) ?? NoStresses;

    private Dictionary<double[], double> FindLastTimes()
    {
        var last = new Dictionary<double[], double>();
        for (var row = 0; row < times.Values.Length; row++)
        {
            last[LevelOf(row)] = double.MaxNumber(last.GetValueOrDefault(LevelOf(row)), times.Values[row]);
        }

        return last;
    }

    /// <summary>A column of names, each in one spelling: the design's, or else the file's first.</summary>
    private Func<int, string?>? Labels(Role role, string[]? known)
    {
        if (context.Roles[role] is not { } column)
        {
            return null;
        }

        if (column.Distinct is not { } values)
        {
            return row => column[row].IsEmpty ? null : column[row].ToString();
        }

        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in (known ?? []).Concat(values.Texts))
        {
            spellings.TryAdd(text, text);
        }

        string? Spelling(string text, int i)
        {
            if (known?.Contains(text) == true)
            {
                return text;
            }

            return StatusWords.IsNothing(values.Codes[i]) ? null : spellings[text];
        }

        var labels = values.Texts.Select(Spelling).ToArray();
        return row => labels[values[row]];
    }
}
