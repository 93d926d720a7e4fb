namespace StepStress.Core.Information;

/// <summary>The part of a test that has been run.</summary>
public interface ITestSoFar
{
    /// <summary>Where the rest of a batch's course starts, if the model's life is the true one.</summary>
    CourseOrigin OriginOf(int batch, InformationModel model);
}
