namespace StepStress.Import.Detection;

/// <summary>Which column has which role.</summary>
internal sealed class ColumnRoles(Table table, ColumnsRequest named)
{
    private readonly Column?[] byRole = new Column?[Enum.GetValues<Role>().Length];
    private readonly Dictionary<Column, string> uses = [];
    private readonly HashSet<Column> ignored = [];

    /// <summary>One for each of the design's stresses; null where the file has none.</summary>
    public Column?[] Stresses { get; set; } = [];

    /// <summary>For a column of dates, the one with their times of day.</summary>
    public Dictionary<Column, Column> TimesOfDay { get; } = [];

    /// <summary>The columns headed by a stress or a read-out time, in a wide file.</summary>
    public List<Column> Wide { get; } = [];

    /// <summary>The columns that have no role yet, and are neither empty nor to be ignored.</summary>
    public IEnumerable<Column> Free =>
        table.Columns.Where(column => !uses.ContainsKey(column) && !ignored.Contains(column) && column.Shape != Shape.Empty);

    public IEnumerable<Column> Unused => table.Columns.Where(column => !uses.ContainsKey(column));

    public Column? this[Role role] => byRole[(int)role];

    public static string Path(Role role) => $"columns.{role.Key()}";

    public static string[] Names(IEnumerable<Column> columns) => [.. columns.Select(column => column.Name)];

    public static string Quote(IEnumerable<Column> columns) => Phrase.Quote(columns.Select(column => column.Name));

    public bool Has(Role role) => this[role] is not null;

    public bool IsNamed(Role role) => named[role] is { Length: > 0 };

    /// <summary>True if the design says that no column has the role.</summary>
    public bool IsDeclined(Role role) => named[role] is null;

    /// <summary>True if a column may still be found for the role.</summary>
    public bool IsOpen(Role role) => !Has(role) && named[role] == "";

    public bool IsIgnored(Column column) => ignored.Contains(column);

    /// <summary>The key under which the column stands in <c>reading.columns</c>; null if it is unused.</summary>
    public string? UseOf(Column column) => uses.GetValueOrDefault(column);

    public void Take(Role role, Column? column)
    {
        if (column is not null)
        {
            byRole[(int)role] = column;
            Use(column, role.Key());
        }
    }

    public void Use(Column column, string key) => uses.TryAdd(column, key);

    /// <summary>Keeps a column from being given a role or a warning, without using it.</summary>
    public void Reserve(Column column) => ignored.Add(column);

    public void Release(Role role)
    {
        if (this[role] is { } column && UseOf(column) == role.Key())
        {
            uses.Remove(column);
        }

        byRole[(int)role] = null;
    }

    public void TakeNamed(ImportLog log)
    {
        foreach (var role in Enum.GetValues<Role>().Where(IsNamed))
        {
            // One column may say both that a unit failed and how.
            var isShared = role == Role.Cause && string.Equals(named.Cause, named.Status, StringComparison.OrdinalIgnoreCase);
            Take(role, isShared ? this[Role.Status] : Find(named[role]!, Path(role), log));
        }

        foreach (var (i, name) in (named.Ignored ?? []).Index())
        {
            if (Find(name ?? "", $"columns.ignored[{i}]", log) is { } column)
            {
                ignored.Add(column);
            }
        }
    }

    /// <summary>Null, and a refusal, unless just one free column has the header.</summary>
    public Column? Find(string name, string path, ImportLog log)
    {
        List<Column> Headed(StringComparison comparison) =>
            table.Columns.FindAll(column => column.Name.Equals(name.Trim(), comparison) || column.Header.Text.Equals(name.Trim(), comparison));
        var found = Headed(StringComparison.Ordinal) is { Count: > 0 } exact ? exact : Headed(StringComparison.OrdinalIgnoreCase);
        var fault = found switch
        {
            [] => $"The file has no header {Phrase.Quote(name)}. Its headers are {Quote(table.Columns)}.",
            [var only] => uses.ContainsKey(only) ? $"The column {Phrase.Quote(name)} is already named for something else." : null,
            _ => $"The file has {found.Count} columns headed {Phrase.Quote(name)}. Rename all but one.",
        };
        if (fault is null)
        {
            return found[0];
        }

        log.Refuse(path, fault, Names(table.Columns));
        return null;
    }

    public Dictionary<string, string?> Describe()
    {
        var described = Enum.GetValues<Role>().ToDictionary(role => role.Key(), role => this[role]?.Name);
        foreach (var (column, key) in uses)
        {
            described.TryAdd(key, column.Name);
        }

        return described;
    }
}
