using StepStress.Core.Likelihood;
using StepStress.Core.Numerics;

namespace StepStress.Core.Inference;

/// <summary>About how many bytes fits hold, from counts. Memory must be set aside before the work starts.</summary>
public static class FitMemory
{
    private const double EpisodeBytes = 750;
    private const double GapBytes = 130;

    /// <summary>Each family and each cause keeps its own fit, and each thread that resamples has another.</summary>
    public static MemoryEstimate Of(TestResults results, FitQuestion question)
    {
        var layout = results.Layout;
        var nodes = sizeof(double) * (2.0 + layout.Stress.TermCount) * RampNodes.About(results);
        var episodes = layout.HasStages ? layout.Conditions.Length : results.Episodes.All.Length;
        var gaps = results.HasInspections ? results.Episodes.Intervals.Length : 0;
        var rivals = question.Models is [{ Family.HasConstantHazard: true }] ? 1 : 0;
        var fits = question.Models.Length + rivals + question.Causes.Length + (question.Groups is [] ? 0 : 2);
        var copies = question.Causes.Length + (question.Groups is [] ? 0 : 1) + (results.HasLateEntries ? 2 : 0);
        var shared = (fits * (nodes + (EpisodeBytes * episodes) + (GapBytes * gaps)))
            + ((MemoryEstimate.FittedRow + (80.0 * copies)) * results.Rows.Length)
            + (500.0 * (question.Targets?.Use.Segments.Length ?? 0))
            + ((150.0 + (10 * question.Groups.Length)) * layout.Conditions.Length);

        var simulates = question.Options.Methods.Any(IntervalMethods.Simulates);
        var stages = question.ListsStages ? layout.Conditions.Length : 0;
        shared += simulates ? ((sizeof(double) * stages) + 80.0) * question.Options.Resamples : 0;
        var refits = (simulates && question.Targets is not null) || results.StopAfterFailures is not null;
        return new(refits ? OfSimulated(layout, results.Failures) + nodes : 0, shared);
    }

    /// <summary>A simulated run has a row for every failure, however the real results were grouped.</summary>
    public static double OfSimulated(TestLayout layout, double failures)
    {
        var segments = layout.Conditions.Length;
        var nodes = layout.HasRamps ? (10.0 * segments) + (300.0 * layout.Profiles.Length) + (3 * failures) : segments;
        return ((MemoryEstimate.FittedRow + (layout.HasStages ? 0 : EpisodeBytes)) * failures) + (100 * nodes);
    }
}
