using StepStress.Import.Detection;

namespace StepStress.Import.Reading;

/// <summary>Turns each sample's read-outs into failures between inspections, withdrawals, and survivors at the last.</summary>
internal sealed class ReadoutCounts
{
    private readonly ReadingContext context;
    private readonly List<List<Readout>> samples;

    /// <param name="samples">Each in the order of time.</param>
    public ReadoutCounts(ReadingContext context, List<List<Readout>> samples)
    {
        this.context = context;
        this.samples = samples;
        AreCumulative = samples.Count > 0 && FindIfCumulative();
    }

    public bool AreCumulative { get; }

    public List<UnitGroup> ToGroups()
    {
        var groups = new List<UnitGroup>();
        foreach (var sample in samples)
        {
            context.ThrowIfCancelled();
            var failures = NewFailures(sample, AreCumulative);
            if (SizeOf(sample, failures) is { } size)
            {
                AddGroups(sample, failures, size, groups);
            }
        }

        return groups;
    }

    private static int[] NewFailures(List<Readout> sample, bool cumulative) =>
        [.. sample.Select((readout, i) => cumulative && i > 0 ? readout.Failures - sample[i - 1].Failures : readout.Failures)];

    /// <summary>How many units each read-out says were on test just before it; null where it does not say.</summary>
    private static long?[] AtRisk(List<Readout> sample, int[] failures, bool cumulative)
    {
        var given = sample.Select(readout => readout.Tested).OfType<int>().ToList();
        if (given.Distinct().Count() > 1)
        {
            // A falling column may count the units that are left after the read-out.
            var later = Enumerable.Range(1, sample.Count - 1).ToList();
            int? Fall(int i) => sample[i - 1].Tested - sample[i].Tested;
            long Leaving(int i) => (long)failures[i] + sample[i].Removed;
            var fitsBefore = later.TrueForAll(i => Fall(i) == Leaving(i - 1));
            var fitsAfter = later.TrueForAll(i => Fall(i) == Leaving(i));
            var isNoChance = later.Count(i => Fall(i) > 0) > 1 || later.Exists(i => Fall(i) < Leaving(i - 1));
            var isAfterwards = !fitsBefore && fitsAfter && isNoChance;
            return [.. sample.Select((readout, i) => readout.Tested + (isAfterwards ? Leaving(i) : 0))];
        }

        // One sample size, however often it is repeated, is that of the start.
        var atRisk = new long?[sample.Count];
        var passes =
            sample.TrueForAll(readout => readout.Passed is not null)
            && sample.Zip(sample.Skip(1)).All(pair => pair.Second.Passed <= pair.First.Passed);
        var isConstantSum = sample.Select(readout => readout.Passed + readout.Failures).Distinct().Count() == 1;
        for (var i = 0; i < sample.Count && passes && (cumulative || !isConstantSum || i == 0); i++)
        {
            atRisk[i] = (long?)sample[i].Passed + failures[i];
        }

        atRisk[0] = given.Count > 0 ? given[0] : atRisk[0];
        return atRisk;
    }

    private bool IsPossible(bool cumulative) =>
        samples.TrueForAll(sample =>
        {
            var failures = NewFailures(sample, cumulative);
            var atRisk = AtRisk(sample, failures, cumulative);
            var left = atRisk[0] ?? context.Test.Units ?? context.Table.Facts.SampleSize ?? long.MaxValue;
            for (var i = 0; i < sample.Count; i++)
            {
                if (failures[i] < 0 || atRisk[i] > left || failures[i] > (atRisk[i] ?? left))
                {
                    return false;
                }

                left = (atRisk[i] ?? left) - failures[i];
            }

            return true;
        });

    /// <summary>True if the units on test fall by just these failures.</summary>
    private bool MatchesUnitsOnTest(bool cumulative) =>
        samples.TrueForAll(sample =>
        {
            var failures = NewFailures(sample, cumulative);
            var atRisk = AtRisk(sample, failures, cumulative);
            return Enumerable
                .Range(1, sample.Count - 1)
                .All(i => failures[i - 1] == 0 || atRisk[i] == atRisk[i - 1] - failures[i - 1] - sample[i - 1].Removed);
        });

    private bool FindIfCumulative()
    {
        var column = samples[0][0].Column;
        var header = column.Header;
        if (context.Settings.Layout is FileLayout.Readouts or FileLayout.CumulativeReadouts or FileLayout.Rows)
        {
            return context.Settings.Layout == FileLayout.CumulativeReadouts;
        }

        var hasTotalsBeside = context.Roles.Free.Any(other => other.Topic == Topic.Failure && other.Header.Has(HeaderWords.Cumulative));

        // The total of "Fail/Total" is the sample size.
        var isSaid = header.Has(HeaderWords.Cumulative) && !(column.Shape == Shape.Fraction && header.BareWords[^1] == "total");
        if (header.Has(HeaderWords.New) || hasTotalsBeside || (!isSaid && !IsPossible(cumulative: true)))
        {
            return false;
        }

        if (isSaid || context.Table.Facts.SaysCumulative || !IsPossible(cumulative: false))
        {
            return true;
        }

        var differ = samples.Exists(sample => sample.SkipLast(1).Any(readout => readout.Failures > 0));
        var hasIntervals = samples.Exists(sample => sample.Exists(readout => readout.After > 0));
        if (!differ || MatchesUnitsOnTest(cumulative: false) || hasIntervals)
        {
            return false;
        }

        if (MatchesUnitsOnTest(cumulative: true) || column.Topic == Topic.Survival)
        {
            return true;
        }

        context.Log.Warn(
            "layout",
            $"The counts under {column.Quoted} were taken as the new failures at each read-out, but may be all failures so far. Set layout to readouts or cumulativeReadouts.",
            "readouts",
            "cumulativeReadouts"
        );
        return false;
    }

    private long? SizeOf(List<Readout> sample, int[] failures)
    {
        if (AtRisk(sample, failures, AreCumulative)[0] is { } size)
        {
            return size;
        }

        if (context.Roles.Has(Role.Removed) || context.Roles.Has(Role.Passed))
        {
            return failures.Sum(count => (long)count) + sample.Sum(readout => (long)readout.Removed + (readout.Passed ?? 0));
        }

        if (samples.Count == 1 && context.Test.Units is { } units)
        {
            return units;
        }

        if (context.Table.Facts.SampleSize is { } titled)
        {
            context.Log.Note($"The sample size of {titled:N0} was taken from the title, for each sample.");
            return titled;
        }

        var column = sample[0].Column;
        var isCount = context.Roles.Wide.Count == 0 && !context.Roles.IsNamed(Role.Failures);
        context.Log.Refuse(
            isCount && context.Settings.Layout is null ? "columns.count" : "columns.tested",
            $"{column.Quoted} seems to count the failures at each read-out, but nothing says how many units were tested. Add a column with the sample size and name it in columns.tested"
                + (
                    isCount
                        ? $"; or, if each row stands for that many failures at an exact time, name {column.Quoted} in columns.count."
                        : ", or write each cell as in 1/77."
                ),
            isCount ? [column.Name] : []
        );
        return null;
    }

    private void AddGroups(List<Readout> sample, int[] failures, long size, List<UnitGroup> groups)
    {
        var atRisk = AtRisk(sample, failures, AreCumulative);
        var areExact = context.Settings.Layout == FileLayout.Rows;
        var passedAreRemoved = atRisk[0] is null;
        var left = size;
        void Add(Readout readout, long count, double after = double.NaN, bool failed = false)
        {
            if (count > 0)
            {
                var profile = context.Roles[Role.Profile]?[readout.Row].ToString();
                groups.Add(
                    new(readout.Row, readout.Time, failed, (int)Math.Min(count, int.MaxValue))
                    {
                        After = after,
                        Stresses = readout.Stresses,
                        Profile = profile,
                    }
                );
            }
        }

        for (var i = 0; i < sample.Count; i++)
        {
            var readout = sample[i];
            var removed = (long)readout.Removed + (passedAreRemoved ? readout.Passed ?? 0 : 0);
            left -= failures[i] + removed;
            var isLast = i == sample.Count - 1;
            var staying = isLast ? 0 : atRisk[i + 1] ?? left;
            if (failures[i] < 0 || left < 0 || staying > left)
            {
                var fault =
                    failures[i] < 0
                        ? "Is below the count before it, so the counts are not cumulative"
                        : "The counts add up to more units than were on test";
                context.Fault(readout.Row, readout.Column, $"{fault}. Correct them, or set layout to readouts or cumulativeReadouts.");
                return;
            }

            var previous = i == 0 ? 0 : sample[i - 1].Time;
            var after = double.IsNaN(readout.After) ? previous : readout.After;
            Add(readout, failures[i], areExact || after == readout.Time ? double.NaN : after, failed: true);
            Add(readout, removed + left - staying);
            left = staying;
        }
    }
}
