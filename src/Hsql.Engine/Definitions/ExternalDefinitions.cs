using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>Carries DDL over to external stores. Loading a database reaches none of them, since they already have it.</summary>
internal static class ExternalDefinitions
{
    /// <summary>The columns and key of a table that exists in a store.</summary>
    public static IEnumerable<TableElement> Describe(CatalogEditor editor, IExternalStore store, string location)
    {
        var shape = editor.Session.IsLoading
            ? throw SqlError.DamagedFile.With($"The stored definition of '{location}' has no columns.")
            : editor.External.In(store).Read(editor.Interrupt, remote => remote.Describe(location));
        IEnumerable<TableElement> columns = shape.Columns.Select(column => new ColumnDefinition(column.Name, column.Type)
        {
            IsNotNull = !column.IsNullable,
            Default = column.Default is { } text ? SqlParser.ParseExpression(text) : null,
            Identity = column.Identity is var (next, increment) && shape.PrimaryKey.Count > 0
                ? new IdentityDefinition(next, increment)
                : null,
        });
        return shape.PrimaryKey.Count == 0
            ? columns
            : columns.Append(new KeyDefinition(IsPrimary: true, [.. shape.PrimaryKey.Select(column => shape.Columns[column].Name)]));
    }

    public static Table Open(IExternalStore store, Table table, string location, bool isOwned) =>
        table with { External = new ExternalLink(store, store.Open(table.Rows.Schema, location), location, isOwned) };

    public static void Verify(CatalogEditor editor, ExternalLink link)
    {
        if (!editor.Session.IsLoading)
        {
            editor.External.In(link.Store).Write(editor.Interrupt, Effects.None, remote => remote.Verify(link.Table));
        }
    }

    /// <summary>
    /// Keeps other processes from writing a table that is about to be copied, and returns its next identity, if it has one.
    /// </summary>
    public static long? Freeze(CatalogEditor editor, Table table) => table.External is not { } link || editor.Session.IsLoading
        ? null
        : editor.External.In(link.Store).Write<long?>(editor.Interrupt, Effects.None, remote =>
        {
            if (link.IsOwned)
            {
                remote.LockTable(link.Table);
            }

            return table.Rows.Identity is null ? null : remote.TakeIdentity(link.Table, table.IdentityColumn);
        });

    public static void Create(CatalogEditor editor, Table table, IReadOnlyList<int> primaryKey, ExternalLink? replaced = null)
    {
        if (editor.Session.IsLoading)
        {
            return;
        }

        var columns = table.Columns.Select(column => new ExternalColumn(column.Name, column.Type, column.IsNullable)
        {
            Identity = column.IsIdentity ? (table.Rows.Identity!.Next, table.Rows.Identity.Increment) : null,
        });
        var branch = editor.External.In(table.External!.Store);
        branch.Write(
            editor.Interrupt, Effects.Adds, remote => remote.Create(table.External.Table, new([.. columns], primaryKey), replaced?.Table));
        branch.Created.Add(table.External.Table);
    }

    /// <summary>
    /// Carries over the dropped tables, the indexes and the NOT NULLs in which the statement's catalog differs from the one before.
    /// </summary>
    public static void Reconcile(CatalogEditor editor, Catalog before)
    {
        var (old, current) = (LinksOf(before), LinksOf(editor.Catalog));
        foreach (var link in old.Keys.Where(link => link.IsOwned && !current.ContainsKey(link)))
        {
            editor.External.In(link.Store).Write(editor.Interrupt, Effects.Removes, remote => remote.Drop(link.Table));
        }

        foreach (var (link, table) in current)
        {
            var earlier = old.GetValueOrDefault(link);
            var (had, indexes) = (earlier?.Indexes ?? [], table.Indexes);
            foreach (var index in had.ExceptBy(indexes.Select(KeyOf), KeyOf))
            {
                editor.External.In(link.Store)
                    .Write(editor.Interrupt, Effects.Removes, remote => remote.DropIndex(link.Table, index.Columns, index.IsUnique));
            }

            foreach (var index in indexes.ExceptBy(had.Select(KeyOf), KeyOf))
            {
                editor.External.In(link.Store)
                    .Write(editor.Interrupt, Effects.Adds, remote => remote.CreateIndex(link.Table, index.Columns, index.IsUnique));
            }

            for (var i = 0; link.IsOwned && i < earlier?.Columns.Length; i++)
            {
                if (table.Columns[i].IsNullable is var isNullable && isNullable != earlier.Columns[i].IsNullable)
                {
                    editor.External.In(link.Store).Write(
                        editor.Interrupt,
                        isNullable ? Effects.Removes : Effects.Adds,
                        remote => remote.SetNullable(link.Table, i, isNullable));
                }
            }
        }
    }

    private static Dictionary<ExternalLink, Table> LinksOf(Catalog catalog) =>
        catalog.Tables.Where(table => table.External is not null).ToDictionary(table => table.External!);

    private static (string, bool) KeyOf(TableIndex index) => (string.Join(',', index.Columns), index.IsUnique);
}
