namespace StepStress.Import.Detection;

/// <summary>Which column has which role.</summary>
internal sealed class ColumnRoles(Table table, FileDescription given, ImportLog log)
{
    private readonly ColumnsRequest named = given.Columns!;
    private readonly Dictionary<Role, Column> byRole = [];
    private readonly Dictionary<Column, string> uses = [];
    private readonly HashSet<Column> ignored = [];

    /// <summary>One for each of the design's stresses; null where the file has none.</summary>
    public Column?[] Stresses { get; set; } = [];

    /// <summary>The stresses, by index, that only the headings between the rows give.</summary>
    public HashSet<int> InHeadings { get; } = [];

    /// <summary>For a column of dates, the one with their times of day.</summary>
    public Dictionary<Column, Column> TimesOfDay { get; } = [];

    /// <summary>The columns of a wide table.</summary>
    public List<Column> Wide { get; } = [];

    /// <summary>The columns that have no role yet, and are neither empty nor to be ignored.</summary>
    public IEnumerable<Column> Free => Unused.Where(column => !ignored.Contains(column) && column.Shape != Shape.Empty);

    public IEnumerable<Column> Unused => table.Columns.Where(column => !uses.ContainsKey(column));

    public Column? this[Role role] => byRole.GetValueOrDefault(role);

    public static string Path(Role role) => $"columns.{role.Key()}";

    public static string[] Names(IEnumerable<Column> columns) => [.. columns.Select(column => column.Name)];

    public static string Quote(IEnumerable<Column> columns) => Phrase.Quote(Names(columns));

    public bool Has(Role role) => byRole.ContainsKey(role);

    public bool IsNamed(Role role) => named[role] is { Length: > 0 };

    /// <summary>True if the design says that no column has the role.</summary>
    public bool IsDeclined(Role role) => named[role] is null;

    /// <summary>True if the design leaves the role open, and no column has been found for it.</summary>
    public bool IsOpen(Role role) =>
        !Has(role) && named[role] == ""
            && (role == Role.TimeUnit || given.Block.Values?.ContainsKey(role.Key()) != true);

    public bool IsIgnored(Column column) => ignored.Contains(column);

    /// <summary>The key under which the column stands in <c>reading.columns</c>; null if it is unused.</summary>
    public string? UseOf(Column column) => uses.GetValueOrDefault(column);

    public void Take(Role role, Column? column)
    {
        if (column is not null)
        {
            byRole[role] = column;
            Use(column, role.Key());
        }
    }

    /// <summary>Gives an open role to the first free column that fits.</summary>
    public void TakeFirst(Role role, Func<Column, bool> fits) =>
        Take(role, IsOpen(role) ? Free.FirstOrDefault(fits) : null);

    public void TakeWide(Column column, Column? status)
    {
        Use(column, $"wide[{Wide.Count}]");
        Use(status ?? column, $"wide[{Wide.Count}].status");
        Wide.Add(column);
    }

    public void Use(Column column, string key) => uses.TryAdd(column, key);

    /// <summary>Keeps a column from being given a role or a warning, without using it.</summary>
    public void Reserve(Column column) => ignored.Add(column);

    public void Release(Role role)
    {
        if (byRole.Remove(role, out var column) && UseOf(column) == role.Key())
        {
            uses.Remove(column);
        }
    }

    public void TakeNamed()
    {
        foreach (var role in
            Enum.GetValues<Role>().Where(role => IsNamed(role) && named[role] != ColumnFormats.Headings))
        {
            // A status may also say how a unit failed, or for how many it stands.
            var isShared = role is Role.Cause or Role.Count
                && named[role]!.Equals(named.Status, StringComparison.OrdinalIgnoreCase);
            Take(role, isShared ? this[Role.Status] : Find(named[role]!, Path(role)));
        }

        var unwanted = named.Ignored?.Select((name, i) => Find(name, $"columns.ignored[{i}]"));
        ignored.UnionWith(unwanted?.OfType<Column>() ?? []);
    }

    /// <summary>Null, and an error, unless the name is that of a column which is still free.</summary>
    public Column? Find(string name, string path, bool mayBeUsed = false)
    {
        var index = table.Cells.Find(name)?.Index;
        var found =
            table.Columns.Find(column => column.Index == index)
            ?? table.Columns.Find(column => column.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (found is not null && (mayBeUsed || !uses.ContainsKey(found)))
        {
            return found;
        }

        var fault = found is null
            ? $"No one column has the header {Phrase.Quote(name)}. The file's headers are {Quote(table.Columns)}."
            : $"The column {Phrase.Quote(name)} is already named for something else.";
        log.Refuse(path, fault, Names(table.Columns));
        return null;
    }

    public ColumnsRequest ToRequest(TestOutline test)
    {
        string? KeyOf(Column? column, int i) => InHeadings.Contains(i) ? ColumnFormats.Headings : column?.Key;
        var request =
            named with { Stresses = test.ListsStresses && Stresses.Length > 0 ? [.. Stresses.Select(KeyOf)] : null };
        foreach (var role in Enum.GetValues<Role>())
        {
            var isOfHeadings = role == Role.Stress && !test.ListsStresses && InHeadings.Count > 0;
            request[role] = isOfHeadings ? ColumnFormats.Headings : this[role]?.Key ?? (IsDeclined(role) ? null : "");
        }

        return request;
    }

    /// <summary>Each use's header, with null for a role that no column has.</summary>
    public Dictionary<string, string?> Describe() =>
        Enum.GetValues<Role>()
            .Select(role => (Key: role.Key(), this[role]?.Name))
            .UnionBy(uses.Select(use => (Key: use.Value, Name: (string?)use.Key.Name)), entry => entry.Key)
            .ToDictionary();
}
