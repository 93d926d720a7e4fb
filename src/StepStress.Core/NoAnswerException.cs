namespace StepStress.Core;

/// <summary>The question is well formed but has no answer. The message says why.</summary>
public sealed class NoAnswerException(string reason) : Exception(reason);
