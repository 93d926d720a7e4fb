namespace StepStress.Api.Plans.Profiles;

/// <summary>One profile of a test.</summary>
/// <param name="Name">As given.</param>
/// <param name="Units">As given.</param>
/// <param name="EndTime">When its survivors leave; null if failures end it.</param>
/// <param name="ExpectedFailures">Among its units, from 0.</param>
/// <param name="NoFailureProbability">The chance, from 0 to 1, that it sees no failure.</param>
public sealed record PlannedProfile(string? Name, int Units, double? EndTime, double ExpectedFailures, double NoFailureProbability);
