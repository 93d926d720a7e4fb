using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Replanning;
using StepStress.Core.Protocols;

namespace StepStress.Core.Recommendation.Search;

/// <summary>What the levels of one layout will see, under any life and with any shares of the units.</summary>
internal sealed class LevelOutlook
{
    /// <summary>Stages that are closer than this in every stress's position show the life at the same level.</summary>
    private const double SameLevel = 0.08;

    private readonly Setting setting;
    private readonly List<Visit> visits = [];

    /// <summary>The position of each level. Those at which units have already failed come first.</summary>
    private readonly List<double[]> levels = [];

    private readonly int levelsWithFailures;

    public LevelOutlook(Setting setting, Layout layout, ChamberTest test)
    {
        this.setting = setting;
        foreach (var stresses in (setting.Scenario.SoFar as TestSoFar)?.StressesWithFailures ?? [])
        {
            LevelOf(stresses);
        }

        levelsWithFailures = levels.Count;
        var inspections = setting.Scenario.Inspections;
        var seen = Array.ConvertAll(test.Batches, test.SegmentsSeenBy);
        foreach (var (chamber, index, stage) in layout.Stages)
        {
            var start = setting.StartOf(layout.Chambers[chamber], index);
            var firstLook = inspections?.TimeAt(Math.Max(1, inspections.IndexFrom(start * (1 + 1e-9))));
            var gap = Math.Min(firstLook ?? start, stage.End) - start;
            var level = LevelOf(stage.Stresses);
            var segment = (setting.Past.ElementAtOrDefault(chamber)?.Length ?? 0) + index;
            foreach (var (batch, _) in layout.Loads.Index().Where(one => one.Item.Sees(chamber, index)))
            {
                // A stage that is lost in rounding has no step in the batch's course.
                if (Array.IndexOf(seen[batch], segment) is >= 0 and var place)
                {
                    visits.Add(new(batch, seen[batch].Length - 1 - place, level, gap, stage.Rule == LevelRule.Present));
                }
            }
        }
    }

    /// <summary>The failures to expect at each level that is still to be set.</summary>
    public IEnumerable<double> Failures(IReadOnlyList<StepCourse?> courses, double[] units) =>
        visits
            .GroupBy(visit => visit.Level)
            .Where(level => level.Key >= levelsWithFailures && !level.Any(visit => visit.IsPresent))
            .Select(level =>
                level.Sum(visit => units[visit.Batch] * courses[visit.Batch]!.Steps[^(visit.StepsAfter + 1)].Failing)
            );

    /// <summary>
    /// The chance that fewer levels show their life than the line has coefficients. A level shows it if some of its
    /// units fail, and some outlast its first read-out.
    /// </summary>
    public double ChanceOfTooFew(IReadOnlyList<StepCourse?> courses, double[] units)
    {
        // Minus the logs of the chances that no unit fails, and that none outlasts.
        Span<double> failing = stackalloc double[levels.Count];
        Span<double> outlasting = stackalloc double[levels.Count];
        foreach (var visit in visits)
        {
            var course = courses[visit.Batch]!;
            var step = course.Steps[^(visit.StepsAfter + 1)];
            var hazard = course.Law.AddedHazard(
                step.Exposure,
                step.Hazard,
                visit.FirstGap / course.Scales[^(visit.StepsAfter + 1)]
            );
            failing[visit.Level] += units[visit.Batch] * Stable.Hazard(step.Failing);
            outlasting[visit.Level] += units[visit.Batch] * Stable.Hazard(step.OnTest * Math.Exp(-hazard));
        }

        // Entry k is the chance that exactly k of the levels so far show their life.
        Span<double> exactly = stackalloc double[setting.Scenario.Levels.Size];
        exactly[0] = 1;
        for (var level = 0; level < levels.Count; level++)
        {
            var shows =
                level < levelsWithFailures ? 1 : Stable.Chance(failing[level]) * Stable.Chance(outlasting[level]);
            for (var k = exactly.Length - 1; k >= 0; k--)
            {
                exactly[k] = (exactly[k] * (1 - shows)) + (k > 0 ? exactly[k - 1] * shows : 0);
            }
        }

        var chance = 0.0;
        foreach (var part in exactly)
        {
            chance += part;
        }

        return chance;
    }

    private int LevelOf(double[] stresses)
    {
        var position = setting.Box.PositionsOf(stresses);
        var known = levels.FindIndex(level => level.Zip(position, (a, b) => Math.Abs(a - b)).Max() < SameLevel);
        if (known < 0)
        {
            levels.Add(position);
        }

        return known < 0 ? levels.Count - 1 : known;
    }

    /// <summary>One batch at one stage.</summary>
    /// <param name="StepsAfter">How many more stages the batch sees.</param>
    /// <param name="FirstGap">From the stage's start to its first read-out; 0 if failures are timed.</param>
    private readonly record struct Visit(int Batch, int StepsAfter, int Level, double FirstGap, bool IsPresent);
}
