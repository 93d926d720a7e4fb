using StepStress.Api.Fits;
using StepStress.Api.Pipeline;
using StepStress.Api.Running;

namespace StepStress.Api.Plans.Recommendations;

internal sealed class TestAdviceValidator : RequestValidator<TestAdviceRequest>
{
    private TestAdviceValidator() => RuleFor(request => request.Now).Within(Bounds.TimeOrZero);

    public static TestAdviceValidator Instance { get; } = new();

    /// <summary>The rules for the rows of a test that is itself valid.</summary>
    /// <param name="report">Told the index of a faulty row, its field and the message.</param>
    public static void CheckRows(TestAdviceRequest request, Faults faults, Action<int, string, string> report)
    {
        var rows = request.Observations ?? [];
        const int Most = ContinuationRequest.MostRows;
        if (
            !faults.Require(
                rows.Length <= Most,
                "observations",
                $"May have {Most:N0} rows. Group equal ones with count."
            )
        )
        {
            return;
        }

        var listed = new long[request.Test.Batches.Length];
        for (var i = 0; i < rows.Length && !faults.IsFull; i++)
        {
            var fault = ContinuationValidator.FaultOf(rows[i], request.Now, request.Recommendation.Kind)
                ?? BatchFault(rows[i], request);
            if (fault is var (field, message))
            {
                report(i, field, message);
                continue;
            }

            listed[request.BatchOf(rows[i])] += rows[i].Count ?? 1;
        }

        foreach (var (batch, count) in request.Test.Batches.Zip(listed))
        {
            var complaint =
                $"{count:N0} units of batch {Wording.Quote(batch.Name)} are listed, but it has only {batch.Units:N0}.";
            faults.Require(count <= batch.Units, "observations", complaint);
        }
    }

    protected override void CheckTogether(TestAdviceRequest request, Faults faults)
    {
        var asked = request.Recommendation;
        var own = faults.Under("recommendation");
        RecommendationValidator.OfRunningTest.Check(asked, own);
        if (faults.Count > 0 || !request.Test.Check(asked.Setup, faults))
        {
            return;
        }

        const string NeedsRanges =
            "Is required, since results can correct a guess only within its ranges. Give at least lifeFactor.";
        own.Require(asked.Uncertainty is not null, "uncertainty", NeedsRanges);
        const string Chosen =
            "The read-outs are settled by now. Give the recommended test's inspections in place of this.";
        own.Require(asked.Inspections?.Choose is null, "inspections.choose", Chosen);
        var deadline =
            $"Must not be after the deadline, which is {Wording.Number(asked.EndTime)}. To run on, "
            + "move recommendation.endTime.";
        faults.Require(request.Now <= asked.EndTime, "now", deadline);
        foreach (var (i, batch) in request.Test.Batches.Index())
        {
            faults.Require(batch.End <= asked.EndTime * (1 + 1e-9), $"test.batches[{i}].end", deadline);
        }

        var units = request.Test.Batches.Sum(batch => (long)batch.Units);
        faults.Require(
            Bounds.Units.Holds(units),
            "test.batches",
            $"Their units must add up to between 2 and 1,000,000, but add up to {units:N0}."
        );
        faults.Require(
            asked.Units is null || asked.Units == units,
            "test.batches",
            $"Their units add up to {units:N0}, but recommendation.units is {asked.Units:N0}. Correct one."
        );
        if (faults.Count == 0)
        {
            CheckRows(request, faults, (row, field, message) => faults.Add($"observations[{row}].{field}", message));
        }
    }

    private static (string, string)? BatchFault(in ObservationRequest row, TestAdviceRequest request)
    {
        if (request.BatchOf(row) is not (>= 0 and var index))
        {
            var names = string.Join(", ", request.Test.Batches.Take(8).Select(batch => Wording.Quote(batch.Name)));
            return ("batch", $"Must name one of the test's batches: {names}.");
        }

        var (start, end) = (request.Test.Batches[index].Start, request.Test.Batches[index].End);
        if (row.Time <= start || row.Time > end * (1 + 1e-9))
        {
            var stay = $"after {Wording.Number(start)} and by {Wording.Number(end)}";
            return (
                "time",
                $"Must be within its batch's stay, {stay}, but is {Wording.Number(row.Time)}. "
                    + "Times are on the test's clock."
            );
        }

        return null;
    }
}
