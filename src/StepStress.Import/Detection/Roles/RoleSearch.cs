using StepStress.Import.Reading;

namespace StepStress.Import.Detection;

/// <summary>Gives the columns their roles, by their headers and their cells, and so finds the file's layout.</summary>
internal static class RoleSearch
{
    /// <summary>Null if there are no times to read.</summary>
    public static ILayout? Run(ReadingContext context)
    {
        var roles = context.Roles;
        roles.TakeNamed(context.Log);
        RefuseUseless(context);
        var wide = WideSearch.Run(context);
        if (wide != WideBy.ByTime && !TimeSearch.Run(context, isOptional: wide == WideBy.ByStress))
        {
            return null;
        }

        if (wide != WideBy.ByStress)
        {
            StressSearch.Run(context);
        }

        TakeLabels(context);
        if (wide == WideBy.ByStress && !roles.Has(Role.Time))
        {
            return new WideLayout(context);
        }

        var isReadouts = ReadoutSearch.Run(context, hasWideColumns: wide != WideBy.None);
        if (isReadouts)
        {
            return new ReadoutsLayout(context, wide);
        }

        StatusSearch.Run(context);
        var layout = StartSearch.Run(context);
        TimeSearch.TakeSurvivorTime(context);
        CountSearch.Run(context, isGrouped: layout is IntervalsLayout);
        return layout;
    }

    private static void RefuseUseless(ReadingContext context)
    {
        void OnlyWith(Role role, bool isGiven, string field)
        {
            if (context.Roles.IsNamed(role) && !isGiven)
            {
                context.Log.Refuse(ColumnRoles.Path(role), $"Applies only where {field} is given. Leave it out.");
                context.Roles.Release(role);
            }
        }

        var test = context.Test;
        OnlyWith(Role.Step, test.ChangeTimes is not null, "changeTimes");
        OnlyWith(Role.Stress, test is { Stresses.Length: 1, Profiles: null }, "one stress, without profiles,");
        OnlyWith(Role.Profile, test.Profiles is not null, "profiles");
    }

    /// <summary>The columns that name a row's step, profile, cause and unit.</summary>
    private static void TakeLabels(ReadingContext context)
    {
        var roles = context.Roles;
        void TakeFirst(Role role, Func<Column, bool> fits) => roles.Take(role, roles.IsOpen(role) ? roles.Free.FirstOrDefault(fits) : null);
        if (context.Test.ChangeTimes is not null)
        {
            TakeFirst(Role.Step, column => column.Topic == Topic.Step);
        }

        if (context.Test.Profiles is { } names)
        {
            bool HoldsNames(Column column) => column.Sample.TrueForAll(cell => names.Contains(cell.ToString(), StringComparer.OrdinalIgnoreCase));
            TakeFirst(Role.Profile, column => column.Topic == Topic.Profile && HoldsNames(column));
            TakeFirst(Role.Profile, column => column.Shape == Shape.Text && HoldsNames(column));
            TakeFirst(Role.Profile, column => column.Topic == Topic.Profile);
        }
    }
}
