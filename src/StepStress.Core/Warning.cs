namespace StepStress.Core;

/// <summary>Something the engineer should know before trusting an answer.</summary>
/// <param name="Code">A fixed name for programs, such as <c>few-expected-failures</c>.</param>
/// <param name="Message">What is wrong and what to do about it.</param>
public sealed record Warning(string Code, string Message);
