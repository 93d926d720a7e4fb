namespace StepStress.Core.Information;

/// <summary>The part of a step-stress test that has been run.</summary>
public interface ITestSoFar
{
    /// <summary>Where the rest of the test starts, if the model's life is the true one.</summary>
    CourseOrigin Under(InformationModel model);
}
