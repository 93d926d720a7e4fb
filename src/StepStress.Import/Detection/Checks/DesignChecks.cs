using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Warns where the file gives other steps, units or another end than the design, which was followed.</summary>
internal sealed class DesignChecks(FileResults results)
{
    private readonly TestOutline test = results.Test;

    private double LastTime => results.Groups.Max(group => (double?)group.Time) ?? 0;

    public void Run()
    {
        var facts = results.Blocks[0].Table.Facts;
        var steps = results.StepsInFile;
        if (steps is not null && test.Profiles is null && results.Pool.Histories.Count == 0)
        {
            Steps(steps);
        }

        var clock = new TimeReader(results.Blocks[0].Reading(results.Pool));
        double[] noted = [.. facts.Changes.Select(clock.Read).OfType<double>()];
        if (test.ChangeTimes is { } changes && !noted.All(time => changes.Any(change => IsNear(time, change))))
        {
            Warn("changeTimes", "notes a change at", noted, changes);
        }

        var end = clock.Read(facts.End) ?? (steps is { IsExact: true } ? steps.EndTime : null);
        if (!test.IsRunning && end is { } own && test.EndTime is { } designed && !IsNear(own, designed))
        {
            Warn("endTime", "gives the end", [own], [designed]);
        }

        if (test.Units is { } units && !test.HasReadings)
        {
            Units(units, results.Blocks.Count == 1 && !results.Blocks[0].HasReadouts ? facts.SampleSize : null);
        }
    }

    /// <summary>A file may round its figures to four digits.</summary>
    private static bool IsNear(double one, double other) => Math.Abs(one - other) <= 1e-3 * Math.Abs(other);

    private static bool Agree(double[] one, double[] other) =>
        one.Length == other.Length && one.Zip(other).All(pair => IsNear(pair.First, pair.Second));

    private void Steps(StepSuggestion steps)
    {
        // The file may list steps that were planned and never reached.
        var designed = test.ChangeTimes ?? [];
        var last = test.EndTime ?? LastTime;
        double[] changes = [.. steps.ChangeTimes.Where((time, i) => time < last || i < designed.Length)];
        if (!Agree(changes, designed) && (steps.IsExact || designed.Length == 0))
        {
            Warn("changeTimes", "changes the stress at", changes, designed);
        }

        foreach (var (i, stress) in test.Stresses.Index().Where(one => one.Item.Levels is not null))
        {
            var column = steps.Stresses.Count == test.Stresses.Length ? i : -1;
            column =
                steps.Stresses.FindIndex(own => own.Dimension == stress.Dimension) is >= 0 and var same ? same : column;
            double[] levels =
                [.. steps.Levels?.Take(stress.Levels!.Length).Select(level => level.ElementAtOrDefault(column)) ?? []];
            if (column >= 0 && !Agree(levels, stress.Levels![..levels.Length]))
            {
                Warn($"{stress.Path}.levels", "has the levels", levels, stress.Levels);
            }
        }
    }

    /// <summary>A file that lists the survivors at its end lists every unit.</summary>
    private void Units(int units, int? titled)
    {
        var listed = results.Groups.Sum(group => (long)group.Count);
        var lastTime = LastTime;
        var survivors = results.Groups.Sum(group => !group.Failed && group.Time == lastTime ? (long)group.Count : 0);
        if (titled is { } size && size != units)
        {
            Warn(test.IsRunning ? "plan.units" : "units", "gives the number of units as", [size], [units]);
        }
        else if (listed < units && (survivors > 1 || (survivors == 1 && lastTime == test.EndTime)) && !test.IsRunning)
        {
            Warn("units", "lists its survivors too, and its units come to", [listed], [units]);
        }
    }

    private void Warn(string field, string says, double[] own, double[] designed)
    {
        static string List(double[] numbers) =>
            numbers is [] ? "none" : string.Join(", ", numbers.Select(Phrase.Number));
        results.Log.Warn(
            field,
            $"The file {says} {List(own)}, but {field} has {List(designed)}, which the answer rests on. If the file "
                + $"is right, correct {field}; otherwise set designOverridesFile to true.",
            own.Select(number => $"{number:R}")
        );
    }
}
