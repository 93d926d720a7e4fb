namespace StepStress.Import.Detection;

/// <summary>Finds the column that says which units failed, by its cells under any header.</summary>
internal static class StatusSearch
{
    /// <summary>How good a column's claim is, from the weakest.</summary>
    private enum Evidence
    {
        None,

        /// <summary>Some rows are called survivors or failures, under a header that does not speak of that.</summary>
        Hinted,

        /// <summary>A status header over one word that is not known.</summary>
        Headed,

        /// <summary>Failure modes, with none for some rows.</summary>
        Modes,

        /// <summary>Known words for both outcomes, under any header.</summary>
        Worded,

        /// <summary>A status header over words that are not known, or of one outcome only.</summary>
        HeadedAndVaried,

        /// <summary>A status header over known words of both outcomes, or over the design's own code.</summary>
        Certain,
    }

    public static void Run(DetectionContext context)
    {
        var roles = context.Roles;
        if (roles.IsOpen(Role.Status))
        {
            roles.Take(Role.Status, Best(context));
        }

        roles.TakeFirst(Role.Cause, column => column.Topic == Topic.Cause && context.Test.TakesCauses);
    }

    /// <summary>Refuses codes and meanings if no block has a status or a mark for them to explain.</summary>
    public static void RefuseUnused(FileResults results)
    {
        static bool HasMarks(Column column) => column.Rows().Any(row => Numbers.Either(column[row]) is not >= 0);
        static bool MayUse(DetectionContext block) =>
            block is { IsRead: false } or { IsComplete: true } or { HasStatusColumn: true }
            || block.Layout == FileLayout.PassFail
            || (
                block.Settings.Failed is []
                    && block.Roles.Wide.Append(block.Roles[Role.Time]).OfType<Column>().Any(HasMarks)
            );
        var given = results.Blocks[0].Settings;
        var isGiven =
            given.Failed is not [] || results.Blocks.Exists(block => block.Settings.StatusMeanings!.Count > 0);
        var explainsValue = results.Blocks.Exists(block => block.Values.ContainsKey("status"));
        if (isGiven && !explainsValue && !results.Blocks.Exists(MayUse))
        {
            results.Log.Refuse(
                given.Failed is [] ? "statusMeanings" : given.FailedCode is null ? "failedCodes" : "failedCode",
                "Applies only to a file with a status column, and none was found. Name it in columns.status."
            );
        }
    }

    public static bool IsStatusLike(Column column) => EvidenceFor(column, []) >= Evidence.Worded;

    private static Column? Best(DetectionContext context)
    {
        string[] given = [.. context.Settings.Failed, .. context.Meanings.Keys.Where(text => text != "")];
        var failedCodes = Array.ConvertAll(given, StatusWords.Code);
        var candidates = context.Roles.Free.Concat(context.Roles[Role.Cause] is { } cause ? [cause] : []);
        var rated = candidates.Select(column => (Column: column, Evidence: EvidenceFor(column, failedCodes))).ToList();
        var best = rated.Select(one => one.Evidence).DefaultIfEmpty().Max();
        if (best == Evidence.None)
        {
            return null;
        }

        // A blank under Removed does not say that the unit failed, so a column of failures goes first.
        var rivals = rated.Where(one => one.Evidence == best).Select(one => one.Column)
            .OrderBy(column => column.Topic == Topic.Survival).ToList();
        if (rivals.Skip(1).Any(rival => Contradicts(rivals[0], rival)))
        {
            context.Log.Refuse(
                "columns.status",
                $"Any of {ColumnRoles.Quote(rivals)} could be the status column, and they disagree. Name the right one in columns.status.",
                ColumnRoles.Names(rivals)
            );
        }

        return rivals[0];
    }

    private static bool Contradicts(Column chosen, Column rival)
    {
        var first = StatusKey.Meanings(chosen);
        var second = StatusKey.Meanings(rival);
        if (first.All(outcome => outcome == Outcome.Unknown) || second.All(outcome => outcome == Outcome.Unknown))
        {
            return true;
        }

        return chosen
            .Rows()
            .Any(row =>
                (first[chosen.Distinct![row]], second[rival.Distinct![row]]) switch
                {
                    (Outcome.Failed, Outcome.Survived) => true,
                    (Outcome.Survived, Outcome.Failed) => rival.Topic != Topic.Survival,
                    _ => false,
                }
            );
    }

    private static Evidence EvidenceFor(Column column, string[] failedCodes)
    {
        var isHeaded = column.Topic is Topic.Status or Topic.Failure or Topic.Survival;
        var mayHoldWords =
            column.Shape == Shape.Text && column.Topic is Topic.Unknown or Topic.Remark or Topic.Cause or Topic.Label or Topic.Tested or Topic.Time;
        var isAllGiven = column.Topic == Topic.Label && failedCodes.Length > 1
            && column.Distinct?.Codes.All(failedCodes.Contains) == true;
        var mayHoldCodes =
            column.Topic == Topic.Cause || isAllGiven || (column.Topic == Topic.Unknown && failedCodes.Length > 0);
        if (!(isHeaded || mayHoldWords || mayHoldCodes) || column.Shape is Shape.Stamp or Shape.Clock || column.Distinct is not { } values)
        {
            return Evidence.None;
        }

        var codes = values.Codes.Distinct().ToList();
        if (codes.Exists(failedCodes.Contains))
        {
            return isHeaded ? Evidence.Certain : Evidence.Worded;
        }

        var meanings = StatusKey.Meanings(column);
        var fails = meanings.Contains(Outcome.Failed);
        var survives = meanings.Contains(Outcome.Survived);
        var hasBlank = codes.Exists(StatusWords.IsNothing);
        var allKnown = meanings.Index()
            .All(meaning => meaning.Item != Outcome.Unknown || StatusWords.IsNothing(values.Codes[meaning.Index]));
        if (isHeaded)
        {
            return EvidenceUnderStatusHeader(
                column,
                codes,
                isCertain: (fails && survives) || (hasBlank && (fails || survives) && column.Topic != Topic.Status),
                fails || survives
            );
        }

        if (column.Topic == Topic.Cause)
        {
            return survives || hasBlank ? Evidence.Modes : Evidence.None;
        }

        // Lots, shelves and operators are lettered too.
        var hasWord =
            meanings.Index().Any(meaning => meaning.Item == Outcome.Survived && values.Codes[meaning.Index].Length > 1);
        if (column.Topic == Topic.Label && !hasWord)
        {
            return Evidence.None;
        }

        if (fails && survives && allKnown)
        {
            return Evidence.Worded;
        }

        var isMarked = fails && hasBlank && allKnown && column.Topic != Topic.Remark;
        return (hasWord && codes.Count > 1) || isMarked ? Evidence.Hinted : Evidence.None;
    }

    private static Evidence EvidenceUnderStatusHeader(Column column, List<string> codes, bool isCertain, bool isKnown)
    {
        if (isCertain)
        {
            return Evidence.Certain;
        }

        // Result may head a measurement, and "Failure analysis" a report.
        var isMeasurement =
            column.Shape == Shape.Number && (codes.Count > 4 || column.DistinctNumbers.Exists(number => number > 99));
        var words = column.Header.BareWords.Length;
        var isVague =
            words > 2
            || (words == 2 && column.Topic != Topic.Status && !column.Header.Has(HeaderWords.Status) && !column.Header.Has(HeaderWords.Censor));
        if (isMeasurement || (isVague && !isKnown))
        {
            return Evidence.None;
        }

        if (codes.Count > 1 || (isKnown && !isVague))
        {
            return Evidence.HeadedAndVaried;
        }

        return isKnown || words == 1 ? Evidence.Headed : Evidence.None;
    }
}
