using System.Runtime.InteropServices;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Models;

namespace StepStress.Core.Planning.Search;

/// <summary>Steps of one duration. A point is that duration, scanned on a log scale that spans all the levels' lives.</summary>
internal sealed class EqualStepSpace : StepSpace
{
    private readonly double shortest,
        longest;
    private readonly List<double> grid;

    public EqualStepSpace(StepDesign design, Schedule schedule, PlanningModel model, CancellationToken cancellation)
        : base(1, design, schedule, model, cancellation)
    {
        (shortest, longest) = (schedule.MinStepDuration, schedule.EndTime / design.Steps);
        if (shortest > longest * (1 + 1e-12))
        {
            throw Unmet();
        }

        grid = LineScan.Grid(Life.LogScales.Min() + LogExposures.Low, Life.LogScales.Max() + LogExposures.High, model.ScanStep);
        var (low, high) = (Math.Log(shortest), Math.Log(longest));
        grid.RemoveAll(z => z <= low || z >= high);
        if (shortest > 0 && low < high)
        {
            grid.Insert(0, low);
        }

        if (double.IsFinite(high))
        {
            grid.Add(high);
        }

        if (schedule.MinExpectedFailures > 0)
        {
            // The durations that meet the floor may all lie between two grid points, so add those that meet it best.
            double Shortfall(double z) => Lay([DurationAt(z)]) ? -Math.Log(FewestFailures / schedule.MinExpectedFailures) : double.PositiveInfinity;
            var best = LineScan.Valleys(Shortfall, CollectionsMarshal.AsSpan(grid), [.. grid.Select(Shortfall)]).FindAll(valley => valley.Loss <= 0);
            grid = best.Count > 0 ? [.. grid.Union(best.Select(valley => valley.At)).Order()] : throw Unmet();
        }
        else if (!Lay([DurationAt(grid[0])]))
        {
            throw Unmet();
        }
    }

    protected override Line[] Lines() => [new(grid, (z, point) => point[0] = DurationAt(z))];

    protected override bool Lay(double[] point)
    {
        Array.Fill(Durations, point[0]);
        return Test.Follow(Durations);
    }

    protected override bool IsEndless() =>
        (Design.Conditional || double.IsInfinity(longest))
        && Test.Steps[0].AddedHazard > Life.Law.CumulativeHazard(shortest / Life.Scales[0]) + Exhausting;

    /// <summary>A duration at a bound is exactly that bound.</summary>
    private double DurationAt(double z)
    {
        var duration = Math.Exp(z);
        return duration >= longest * (1 - 1e-13) ? longest
            : duration <= shortest * (1 + 1e-13) ? shortest
            : duration;
    }
}
