using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Uploads;

namespace StepStress.Api.Tests.Uploads;

/// <summary>However a data set is saved, it gives the same units, and so the same fit, or the reader says what it doubts.</summary>
public sealed class RandomFileTests
{
    private const string Design = "levels \"timeUnit\": \"hours\", \"endTime\": 2000";

    private static readonly double[] Inspections = [168, 500, 1000, 2000];

    [Theory]
    [InlineData(false, 0.97)]
    [InlineData(true, 0.8)]
    [Trait("Speed", "Slow")]
    public void Any_mixture_of_forms_gives_the_same_units_or_a_named_doubt(bool isInspected, double leastShareRead)
    {
        var files = int.Parse(Environment.GetEnvironmentVariable("STEPSTRESS_FUZZ_CASES") ?? "200");
        var random = new Random(13);
        var design = Designs.Of(Design);
        var doubts = new List<string>();
        for (var i = 0; i < files; i++)
        {
            var units = Simulate(random, isInspected);
            var writer = new RandomFile(random);
            var file = isInspected ? writer.OfInspections(units, Inspections) : writer.OfUnits(units);

            var (request, doubt) = Read(design, file);
            if (i % 4 == 0)
            {
                RoundTrip.AssertHolds(Designs.Json(Design), file);
            }

            if (doubt is not null)
            {
                doubts.Add($"{doubt}\n{writer.Text[..Math.Min(200, writer.Text.Length)]}");
                continue;
            }

            Assert.True(InOrder(units).SequenceEqual(InOrder(UnitsOf(request!))), $"Misread in silence as {Designs.Units(request!)}:\n{writer.Text}");
        }

        Assert.True(doubts.Count <= (1 - leastShareRead) * files, $"{doubts.Count} needless doubts:\n{string.Join("\n\n", doubts.Take(8))}");
    }

    /// <summary>Weibull lives at three temperatures, to the quarter hour, with at least two survivors.</summary>
    private static List<TestedUnit> Simulate(Random random, bool isInspected)
    {
        List<TestedUnit> units = [new(2000, false, 85), new(2000, false, 85)];
        foreach (var (celsius, scale) in ((int, double)[])[(85, 2600), (105, 1200), (125, 500)])
        {
            for (var count = random.Next(4, 12); count > 0; count--)
            {
                var hours = Math.Ceiling(4 * scale * Math.Sqrt(-Math.Log(1 - random.NextDouble()))) / 4;
                var found = Array.FindIndex(Inspections, inspection => hours <= inspection);
                var exact = new TestedUnit(Math.Min(hours, 2000), hours < 2000, celsius);
                units.Add(
                    isInspected && exact.Failed ? exact with { Hours = Inspections[found], After = Inspections.ElementAtOrDefault(found - 1) } : exact
                );
            }
        }

        return units;
    }

    private static (FitRequest? Request, string? Doubt) Read(UploadDesignRequest design, byte[] file)
    {
        try
        {
            var request = Upload.Read(design, file);
            return (request, request.Reading!.Doubts.FirstOrDefault()?.Question);
        }
        catch (ProblemException refusal)
        {
            return (null, refusal.Message);
        }
    }

    private static IEnumerable<TestedUnit> UnitsOf(FitRequest request) =>
        request.Observations.SelectMany(row => Enumerable.Repeat(new TestedUnit(row.Time, row.Failed, (int)row.Stress!, row.After), row.Count ?? 1));

    private static IEnumerable<TestedUnit> InOrder(IEnumerable<TestedUnit> units) => units.OrderBy(unit => (unit.Celsius, unit.Hours, unit.Failed));
}
