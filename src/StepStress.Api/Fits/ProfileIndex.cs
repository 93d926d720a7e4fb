namespace StepStress.Api.Fits;

/// <summary>Finds the profile or batch that a row names.</summary>
internal sealed class ProfileIndex(string?[] names)
{
    private readonly Dictionary<string, int> places =
        names.Index().ToDictionary(name => name.Item ?? "", name => name.Index);

    /// <summary>Its place in the request's list; null if the row names none of them.</summary>
    public int? Of(in ObservationRequest row)
    {
        if ((row.Profile ?? row.Batch) is not { } name)
        {
            return names.Length == 1 ? 0 : null;
        }

        return places.TryGetValue(name, out var place) ? place : null;
    }
}
