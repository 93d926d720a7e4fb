using StepStress.Api.Rendering;
using StepStress.Api.Scenarios;
using StepStress.Core.Protocols;

namespace StepStress.Api.Plans.Recommendations;

/// <summary>
/// Tells a technician how to run a test in chambers, from some time on: in words, tables and pictures.
/// </summary>
/// <param name="from">Nothing before this time is said.</param>
internal sealed class ChamberProcedure(TestRequest request, Labels labels, double from = 0)
{
    private readonly ChamberTest test = request.ToTest();

    private IEnumerable<ChamberBatch> Batches => test.Batches.Where(batch => batch.Units > 0);

    private double End => Batches.Select(batch => batch.End).DefaultIfEmpty(from).Max();

    /// <summary>The whole test in a few sentences.</summary>
    public string Instruction()
    {
        var chambers = Tasks()
            .GroupBy(task => task.Chamber)
            .OrderBy(tasks => tasks.Key)
            .Select(tasks =>
            {
                var sentences = tasks
                    .Select(task => task.Time == 0 ? task.Action : $"{When(task.Time)}, {task.Action}")
                    .ToList();
                var place = test.Chambers.Length > 1 ? $"in chamber {tasks.Key + 1}, " : "";
                return string.Join(
                    ' ',
                    sentences.Select((sentence, i) => $"{Labels.Capital((i == 0 ? place : "") + sentence)}.")
                );
            });
        return string.Join(' ', chambers.Append($"Stop {labels.When(End)}."));
    }

    public Grid Timetable()
    {
        var tasks = Tasks()
            .OrderBy(task => (task.Time, task.Chamber))
            .Append((End, -1, "stop the test, and record which units still work"));
        return new Columns<(double Time, int Chamber, string Action)>(tasks)
        {
            { labels.InTime("Time"), task => task.Time },
            { test.Chambers.Length > 1, "Chamber", task => task.Chamber < 0 ? "all" : $"{task.Chamber + 1}" },
            { "What to do", task => $"{Labels.Capital(task.Action)}." },
        };
    }

    /// <summary>A timeline for each chamber and stress, with the batches and the failures to expect.</summary>
    public IEnumerable<Chart> Timelines(ExpectedBatchFailures[] expected)
    {
        foreach (var (chamber, profile) in test.Chambers.Index())
        {
            for (var j = 0; j < profile.Segments[0].Stresses.Length; j++)
            {
                yield return Timeline(chamber, j, expected);
            }
        }
    }

    private static bool AreSame(double time, double other) => Math.Abs(time - other) <= 1e-9 * Math.Max(time, other);

    private string When(double time) => AreSame(time, from) ? "now" : labels.When(time);

    private IEnumerable<(double Time, int Chamber, string Action)> Tasks()
    {
        foreach (var (chamber, profile) in test.Chambers.Index())
        {
            var batches = Batches.Where(batch => batch.Chamber == chamber).ToList();
            var changes = Enumerable.Range(0, profile.Segments.Length).Select(profile.StartOf);
            var times = changes
                .Concat(batches.SelectMany(batch => (double[])[batch.Start, batch.End]))
                .Select(Labels.Tidy);
            foreach (
                var time in times.Where(time => time >= from * (1 - 1e-9) && time < End * (1 - 1e-9)).Distinct().Order()
            )
            {
                if (ActionsAt(time, profile, batches).ToList() is [_, ..] actions)
                {
                    yield return (time, chamber, Labels.List(actions));
                }
            }
        }
    }

    private IEnumerable<string> ActionsAt(double time, Profile profile, List<ChamberBatch> batches)
    {
        var after = profile.Segments[profile.SegmentAt((time * (1 + 1e-8)) + double.Epsilon)].Stresses;
        var before = profile.Segments[profile.SegmentAt(time * (1 - 1e-8))].Stresses;
        var staying = batches.FindAll(batch =>
            batch.Start < time && !AreSame(batch.Start, time) && batch.End > time * (1 + 1e-9)
        );
        foreach (var batch in batches.Where(batch => AreSame(batch.End, time)))
        {
            yield return $"take out batch {batch.Name}";
        }

        if (staying.Count > 0 && !after.SequenceEqual(before))
        {
            var verb = after.Length > 1 ? "change" : (after[0] > before[0] ? "raise" : "lower");
            yield return $"{verb} to {labels.Stress(after)}";
        }

        foreach (var batch in batches.Where(batch => AreSame(batch.Start, time)))
        {
            var units = Labels.Count(batch.Units, "unit") + (Batches.Count() > 1 ? $" (batch {batch.Name})" : "");
            yield return staying.Count > 0 ? $"add {units}" : $"start {units} at {labels.Stress(after)}";
        }
    }

    private Chart Timeline(int chamber, int stress, ExpectedBatchFailures[] expected)
    {
        var profile = test.Chambers[chamber];
        var place = test.Chambers.Length > 1 ? $"Chamber {chamber + 1}" : "The test";
        var axis = Ruler.Linear(labels.StressTitle(stress)).WithHeadroom();
        foreach (var segment in test.Chambers.SelectMany(one => one.Segments))
        {
            axis = axis.Covering(segment.Stresses[stress]);
        }

        var title = $"{place}, and the failures {(from > 0 ? "still " : "")}to expect";
        var chart = new Chart(title, Ruler.FromZero(labels.InTime("Time")).Covering(End), axis, 300);
        var spans = profile
            .Segments.Select(
                (segment, i) => (Start: profile.StartOf(i), End: Math.Min(End, profile.EndOf(i)), segment.Stresses)
            )
            .ToList();
        chart.Line(
            null,
            0,
            spans.SelectMany(span =>
                ((double, double)[])[(span.Start, span.Stresses[stress]), (span.End, span.Stresses[stress])]
            )
        );

        var batches = Batches.Where(batch => batch.Chamber == chamber).ToList();
        foreach (var (i, batch) in batches.Index())
        {
            var level = profile.Segments[profile.SegmentAt((batch.Start * (1 + 1e-8)) + double.Epsilon)].Stresses[
                stress
            ];
            var legend = $"load batch {batch.Name}: {Labels.Count(batch.Units, "unit")}";
            chart.Marks(legend, 1 + (i % (Chart.StyleCount - 1)), [(batch.Start, level)], size: 6);
        }

        // A level that comes twice has one label, at its longer stay.
        foreach (var level in spans.Where(span => span.End > from).GroupBy(span => labels.Stress(span.Stresses)))
        {
            var span = level.MaxBy(one => one.End - one.Start);
            var own = expected.Where(one =>
                one.Stresses!.SequenceEqual(span.Stresses) && batches.Exists(batch => batch.Name == one.Batch)
            );
            var label = $"{own.Sum(one => one.Failures):N1} failures{(level.Count() > 1 ? " at this level" : "")}";
            var isBefore = span.End - span.Start < 0.012 * label.Length * End && span.Start > 0.2 * End;
            chart.Text(
                isBefore ? span.Start - (0.01 * End) : (span.Start + span.End) / 2,
                span.Stresses[stress],
                label,
                isBefore
            );
        }

        return from > 0 ? chart.Rule("now", from) : chart;
    }
}
