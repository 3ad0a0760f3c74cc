using System.Collections.Immutable;
using Hsql.Engine.External;
using Hsql.Engine.Statements;
using Hsql.Engine.Tables;
using Hsql.Planner.Catalog;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Catalogs;

/// <summary>A table's definition. Successive versions of it share <see cref="Rows"/> until DDL has to copy the rows.</summary>
internal sealed record Table(string Schema, string Name, string Store, ImmutableArray<Column> Columns, VersionedTable Rows)
    : SchemaObject(Rows.Id, Schema, Name), IPlannerTable
{
    public override string Noun => "table";

    public bool IsTemporary => Rows.IsTemporary;

    /// <summary>ON COMMIT PRESERVE ROWS.</summary>
    public bool PreservesRows { get; init; }

    public bool IsReadOnly { get; init; }

    public string? Comment { get; init; }

    /// <summary>Set if its rows are in an external store, and not in <see cref="Rows"/>.</summary>
    public ExternalLink? External { get; init; }

    public FileSource? Source { get; init; }

    /// <summary>Its rows, if they are those of a file.</summary>
    public ISourceTable? SourceRows => Source is { IsConnected: true } ? (ISourceTable)Rows.Store : null;

    /// <summary>Why its rows cannot be changed, or null if they can.</summary>
    public string? WhyReadOnly => (Rows.Store, Source) switch
    {
        (ISourceTable, null) => "has no source yet. Give it one with SET TABLE SOURCE",
        (_, { IsConnected: false }) => "is disconnected from its source",
        (_, { IsDescending: true }) => "is read-only, since its source is read with DESC",
        _ => IsReadOnly ? "is read-only" : null,
    };

    public ImmutableArray<Trigger> Triggers { get; init; } = [];

    public ImmutableArray<TableIndex> Indexes { get; init; } = [];

    public ImmutableArray<ForeignKey> ForeignKeys { get; init; } = [];

    public ImmutableArray<CheckConstraint> Checks { get; init; } = [];

    public TableIndex? PrimaryKey => Indexes.FirstOrDefault(index => index.IsPrimaryKey);

    public IEnumerable<string> ConstraintNames =>
        Indexes.Select(index => index.Constraint).OfType<string>().Concat(Checks.Select(check => check.Name));

    public long EstimatedRows => External?.Table.EstimatedRows ?? Rows.StoredRows;

    /// <summary>The position of the identity column, for a table that has one.</summary>
    public int IdentityColumn => Columns.TakeWhile(column => !column.IsIdentity).Count();

    IPlannerStatistics? IPlannerTable.Statistics => External is null ? Rows.Statistics : null;

    IPlannerSource? IPlannerTable.Source => External;

    IReadOnlyList<IPlannerColumn> IPlannerTable.Columns => Columns;

    IReadOnlyList<IPlannerIndex> IPlannerTable.Indexes => Indexes;

    public IWritableRows RowsFor(StatementContext context) => External is null ? Rows : new ExternalRows(this, context);

    public int FindColumn(string name)
    {
        for (var i = 0; i < Columns.Length; i++)
        {
            if (Columns[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }

    public int GetColumn(string name, SyntaxNode at) => FindColumn(name) is >= 0 and var position
        ? position
        : throw at.Error(
            SqlError.ColumnNotFound, $"Table {Name} has no column {name}.{Spelling.Suggest(name, Columns.Select(c => c.Name))}");

    public SyntaxList<string> NamesOf(IEnumerable<int> columns) => [.. columns.Select(column => Columns[column].Name)];

    /// <summary>The index behind one of this table's foreign keys.</summary>
    public TableIndex IndexOf(ForeignKey key) => Indexes.First(index => index.Constraint == key.Name);

    /// <summary>The primary key or unique index on just these columns, in this order if there is one, and else in any.</summary>
    public TableIndex? FindKey(IReadOnlyList<int> columns) => Indexes
        .Where(index => index.IsUnique && index.Columns.Count == columns.Count && columns.All(index.Columns.Contains))
        .MinBy(index => (!index.Columns.SequenceEqual(columns), index.Role));

    public Table WithColumn(int position, Column column) => this with { Columns = Columns.SetItem(position, column) };

    // Plans tell tables apart by identity, and a definition is too large to compare.
    public bool Equals(Table? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Id;
}
