using StepStress.Core.Information;
using StepStress.Core.Life;

namespace StepStress.Core.Planning;

/// <summary>A test in all but a list of numbers, its plan: the durations of its steps, or the shares of its arms.</summary>
public abstract record Design(Scenario Scenario)
{
    /// <summary>True where the outcome is trinomial, so that criterion P applies.</summary>
    public virtual bool IsSimple => false;

    public abstract Appraiser NewAppraiser();

    public Design Under(LifeModel life) => this with { Scenario = Scenario.Under(life) };
}
