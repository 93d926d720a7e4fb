using StepStress.Core.Information;
using StepStress.Core.Numerics;

namespace StepStress.Core.Planning.Steps;

/// <summary>Judges step durations.</summary>
public sealed class StepAppraiser : Appraiser
{
    private readonly StepDesign design;

    public StepAppraiser(StepDesign design)
        : base(design)
    {
        this.design = design;
        Course = new(design.Scenario, design.Scenario.SoFar?.Under(Model) ?? CourseOrigin.Fresh, design.Withdrawals, design.StopAfterFailures);
    }

    public StepCourse Course { get; }

    /// <summary>Forgets the last plan, so that <see cref="Course"/> can be taken through another step by step.</summary>
    public StepCourse Begin()
    {
        Forget();
        Course.Start();
        return Course;
    }

    /// <summary>False if a withdrawal would need every survivor, or more.</summary>
    public override bool Take(double[] plan)
    {
        Begin();
        foreach (var duration in plan)
        {
            if (!Course.Advance(duration))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>However its withdrawals were asked for, a plan is run by its shares of the survivors.</summary>
    public override void TakeFrom(Appraiser lead)
    {
        Begin();
        foreach (ref readonly var step in ((StepAppraiser)lead).Course.Steps)
        {
            Course.Advance(step.Planned, step.WithdrawShare);
        }
    }

    /// <summary>The figures of the durations last taken, which these times add up to.</summary>
    internal Plan PlanAt(Timetable times)
    {
        var shares = Array.ConvertAll(Course.Steps.ToArray(), step => step.WithdrawShare);
        return Plan.Of(this, times.ToProtocol(design.Scenario, shares, design.StopAfterFailures), [1]);
    }

    protected override void AddInformation(ref SymmetricMatrix sum)
    {
        if (design.Scenario.SoFar is not null)
        {
            sum.Add(1, Course.Origin.Information);
        }

        Model.AddSteps(Course, ref sum);
    }
}
