using Hsql.Storage.Postgres.Columns;

namespace Hsql.Storage.Postgres.Tables;

/// <summary>How the columns that Hsql knows lie in a table on the server.</summary>
internal sealed class Layout
{
    public Layout(TableName name, TableSchema schema, Relation relation)
    {
        (Name, Relation) = (name, relation);
        Columns = [.. schema.Columns.Select(column => new ColumnMap(
            relation,
            relation.Find(Names.ToRemote(column.Name)) ?? relation.Find(column.Name)
                ?? throw SqlError.ColumnNotFound.With($"{name.Location} in PostgreSQL has no column {Names.ToRemote(column.Name)}."),
            column.Type))];
        Key = [.. relation.Key.Select(part => Companions.OwnerOf(relation, part) ?? part).Distinct().Select(part =>
            Array.Find(Columns, column => column.Remote == part) ?? new ColumnMap(relation, part, RemoteTypes.ToLocal(relation, part)))];
    }

    public TableName Name { get; }

    public Relation Relation { get; }

    public ColumnMap[] Columns { get; }

    /// <summary>What a row is found by. It may have columns that Hsql does not see.</summary>
    public ColumnMap[] Key { get; }

    /// <summary>Whether deleting a row and inserting it again loses nothing and sets nothing off.</summary>
    public bool CanReinsert => !Relation.HasTriggers && Columns.Union(Key).Sum(column => column.Parts.Length) == Relation.Columns.Count;

    public void RequireKey()
    {
        if (Key.Length == 0)
        {
            throw SqlError.DataReadOnly.With($"{Name.Location} has no primary key in PostgreSQL, so its rows cannot be changed or locked.");
        }
    }
}
