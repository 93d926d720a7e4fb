using StepStress.Core.Life;
using StepStress.Core.Likelihood;

namespace StepStress.Core.Studies;

/// <summary>The results of one simulated test, and the life that was true in it.</summary>
public readonly record struct SimulatedRun(LifeModel Truth, TestResults Results);
