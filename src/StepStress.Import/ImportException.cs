namespace StepStress.Import;

/// <summary>The file holds no table that can be read, or passes a limit of size.</summary>
public sealed class ImportException(string message) : Exception(message)
{
    public bool IsTooLarge { get; private init; }

    internal static ImportException TooLarge(string message) => new(message) { IsTooLarge = true };
}
