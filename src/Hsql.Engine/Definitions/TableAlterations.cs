using Hsql.Engine.Catalogs;
using Hsql.Engine.External;
using Hsql.Sql;
using Hsql.Storage;

namespace Hsql.Engine.Definitions;

/// <summary>ALTER TABLE.</summary>
internal sealed class TableAlterations(CatalogEditor editor, AlterTableStatement statement, Table table)
{
    private IEnumerable<(Column Column, int Source)> KeptColumns => table.Columns.Select((column, position) => (column, position));

    public static void Apply(CatalogEditor editor, AlterTableStatement alter)
    {
        var (before, table) = (editor.Catalog, editor.GetTable(alter.Table));
        new TableAlterations(editor, alter, table).Apply(alter.Alteration);
        if (alter.Alteration is AddColumn or DropColumn or RenameColumn or RedefineColumn or SetColumnType)
        {
            ViewDefinitions.CheckAfterChange(editor, before, table, alter);
        }
    }

    private void Apply(TableAlteration alteration)
    {
        Action apply = alteration switch
        {
            AddConstraint add => () => ConstraintDefinitions.Add(editor, table, add.Constraint),
            DropConstraint drop => () => ConstraintDefinitions.Drop(editor, table, drop),
            SetTableType set => () => Move(set),
            AddColumn add => () => Add(add),
            DropColumn drop => () => Drop(drop),
            RenameColumn rename => () => Rename(rename),
            RedefineColumn redefine => () => Redefine(redefine.Column),
            SetColumnType set => () => SetType(set),
            SetColumnDefault set => () => SetDefault(set),
            SetColumnNotNull set => () => SetNotNull(set),
            _ => () => Restart((RestartColumn)alteration),
        };
        apply();
    }

    private void Log(TableAlteration alteration) => editor.Logged = statement with { Alteration = alteration };

    private void Move(SetTableType set)
    {
        var store = table.IsTemporary
            ? throw set.Error(SqlError.NotSupported, $"The temporary table {table.Name} cannot move to another store.")
            : editor.Session.Database.Stores.Get(set.Store);
        if (set.Source is not null || store is ISourceStore || table.Source is not null)
        {
            editor.Rights.RequireAdmin(set);
        }

        if (set.Store == table.Store)
        {
            _ = set.Source is null ? 0 : throw set.Error(SqlError.NotSupported, $"Table {table.Name} is already a {set.Store} table.");
            return;
        }

        if (table.Source is { IsConnected: false })
        {
            throw set.Error(
                SqlError.DataReadOnly, $"Table {table.Name} would move without its rows. Run SET TABLE {table.Name} SOURCE ON first.");
        }

        var source = store switch
        {
            IExternalStore external => set.Source ?? external.Locate(table.Schema, table.Name),
            ISourceStore when editor.IsReplay => set.Source,
            ISourceStore files => files.Complete(set.Source ?? SourceDefinitions.NameSource(editor, files, table, mayNumber: true)),
            _ => set.Source is null ? null : throw set.Error(SqlError.NotSupported, $"A {set.Store} table has no SOURCE."),
        };
        Log(set with { Source = source });
        new TableRebuild(editor, table) { Destination = (set.Store, source) }.Run([.. KeptColumns]);
    }

    private void Add(AddColumn add)
    {
        if (add.IfNotExists && table.FindColumn(add.Column.Name) >= 0)
        {
            return;
        }

        var definition = ColumnDefinitions.Resolve(editor, add.Column);
        Log(add with { Column = definition });
        var columns = KeptColumns.ToList();
        var position = add.Before is { } before ? table.GetColumn(before, add) : columns.Count;
        columns.Insert(position, (ColumnDefinitions.Define(editor, definition), TableRebuild.NewColumn));
        ColumnDefinitions.Check([.. columns.Select(column => column.Column)], add);
        RowExpressions.CheckColumns(editor, table with { Columns = [.. columns.Select(column => column.Column)], Indexes = [] }, add);
        TableDefinitions.AddConstraints(editor, new TableRebuild(editor, table).Run(columns), [definition]);
    }

    // The keys, indexes and checks of just this column go with it. Those that it shares with another column need CASCADE.
    private void Drop(DropColumn drop)
    {
        if (drop.IfExists && table.FindColumn(drop.Column) < 0)
        {
            return;
        }

        var position = table.GetColumn(drop.Column, drop);
        var columns = KeptColumns.Where(column => column.Source != position).ToList();
        ColumnDefinitions.Check([.. columns.Select(column => column.Column)], drop);
        if (columns.Find(other => StoredSql.MentionsColumn(other.Column.Derivation, drop.Column)).Column is { } reader)
        {
            throw drop.Error(
                SqlError.ColumnIsReferenced, $"Column {reader.Name} is computed from {drop.Column}. Change or drop that first.");
        }

        var remaining = table;
        foreach (var check in table.Checks.Where(check => StoredSql.MentionsColumn(check.Condition, drop.Column)))
        {
            RequireCascade(columns.Exists(other => StoredSql.MentionsColumn(check.Condition, other.Column.Name)), check.Name);
            remaining = editor.Save(remaining with { Checks = remaining.Checks.Remove(check) });
        }

        while (remaining.Indexes.FirstOrDefault(
            index => index.Columns.Contains(position) || StoredSql.MentionsColumn(index.Filter, drop.Column)) is { } index)
        {
            RequireCascade(
                index.Columns.Any(other => other != position) || index.Role == IndexRole.ForeignKey, index.Constraint ?? index.Name);
            remaining = ConstraintDefinitions.DropKey(editor, remaining, index, drop.Cascade, drop);
        }

        new TableRebuild(editor, remaining).Run(columns);

        void RequireCascade(bool isShared, string user)
        {
            if (isShared && !drop.Cascade)
            {
                throw drop.Error(SqlError.ColumnIsReferenced, $"Column {drop.Column} is used by {user}. CASCADE drops that too.");
            }
        }
    }

    private void Rename(RenameColumn rename)
    {
        var position = table.GetColumn(rename.Column, rename);
        var renamed = table.WithColumn(position, table.Columns[position] with { Name = rename.NewName });
        ColumnDefinitions.Check(renamed.Columns, rename);
        renamed = editor.Save(renamed with
        {
            Columns = [.. renamed.Columns.Select(column => column.Derivation is null ? column : column.Rewrite(Follow))],
            Checks = [.. table.Checks.Select(check => check with { Condition = Follow(check.Condition) })],
            Indexes = [.. table.Indexes.Select(index => index.Filter is null ? index : index with { Filter = Follow(index.Filter) })],
        });

        // An external store finds columns by name.
        if (table.External is not null)
        {
            new TableRebuild(editor, renamed).Run([.. renamed.Columns.Select((column, source) => (column, source))]);
        }

        Expression Follow(Expression expression) => StoredSql.RenameColumn(expression, rename.Column, rename.NewName);
    }

    private void Redefine(ColumnDefinition written)
    {
        var definition = ColumnDefinitions.Resolve(editor, written);
        Log(new RedefineColumn(definition));
        var position = table.GetColumn(definition.Name, definition);
        var isKey = table.PrimaryKey?.Columns.Contains(position) == true;
        var wantsKey = definition.Constraints.Any(constraint => constraint is KeyDefinition { IsPrimary: true });
        if (!isKey && (wantsKey || (definition.Identity is { IsWithoutKey: false } && !table.Columns[position].IsIdentity)))
        {
            throw definition.Error(
                SqlError.SecondPrimaryKey, $"Column {definition.Name} must be made the primary key first, with ADD PRIMARY KEY.");
        }

        var column = ColumnDefinitions.Define(editor, definition);
        var changed = Replace(position, column with { IsNullable = column.IsNullable && !isKey });
        if (table.Columns[position].IsIdentity && definition.Identity is { Start: not 0 and var start })
        {
            Restart(changed, start);
        }

        TableDefinitions.AddConstraints(
            editor, changed, [.. definition.Constraints.Where(other => other is not KeyDefinition { IsPrimary: true })]);
    }

    private void SetType(SetColumnType set)
    {
        var position = table.GetColumn(set.Column, set);
        var (old, type) = (table.Columns[position], ColumnDefinitions.ResolveType(editor, set.Type));
        Log(set with { Type = type });
        var definition = new ColumnDefinition(old.Name, type)
        {
            Default = ColumnDefinitions.ResolveDefault(editor, old.Name, type, old.Default),
            Identity = old.Identity,
            Computed = old.Computed,
            OnUpdate = old.OnUpdate,
            IsNotNull = !old.IsNullable,
        };
        Replace(position, ColumnDefinitions.Define(editor, definition));
    }

    private void SetDefault(SetColumnDefault set)
    {
        var position = table.GetColumn(set.Column, set);
        var column = table.Columns[position];
        var value = ColumnDefinitions.ResolveDefault(editor, column.Name, column.Type, set.Default);
        Log(set with { Default = value });
        Replace(position, (column.IsIdentity || column.Computed is not null) && value is not null
            ? throw set.Error(
                SqlError.InvalidDefault, $"The {(column.IsIdentity ? "identity" : "computed")} column {column.Name} cannot have a DEFAULT.")
            : column with { Default = value });
    }

    private void SetNotNull(SetColumnNotNull set)
    {
        var position = table.GetColumn(set.Column, set);
        var column = table.Columns[position];
        Replace(position, !set.IsNotNull && (column.IsIdentity || table.PrimaryKey?.Columns.Contains(position) == true)
            ? throw set.Error(SqlError.NullNotAllowed, $"Column {column.Name} is a primary key or identity, and cannot allow NULL.")
            : column with { IsNullable = !set.IsNotNull });
    }

    private void Restart(RestartColumn restart)
    {
        var column = table.Columns[table.GetColumn(restart.Column, restart)];
        if (column.Identity is null)
        {
            throw restart.Error(SqlError.WrongDataType, $"Column {column.Name} is not an identity column.");
        }

        editor.Save(table);
        Restart(table, SequenceDefinitions.NextValue(editor, column.Type, restart.Value));
    }

    private void Restart(Table target, long next)
    {
        editor.SetCounter(editor.WithOwnRows(target).Rows.Identity!, next);
        if (target.External is { } link && !editor.Session.IsLoading)
        {
            editor.External.In(link.Store)
                .Write(editor.Interrupt, Effects.Adds, remote => remote.RestartIdentity(link.Table, target.IdentityColumn, next));
        }
    }

    // Rows are copied only for a new type, counter or computation. Replay must decide the same.
    private Table Replace(int position, Column column)
    {
        var old = table.Columns[position];
        var changed = table.WithColumn(position, column with { Comment = old.Comment });
        ColumnDefinitions.Check(changed.Columns, statement);
        RowExpressions.CheckColumns(editor, changed, statement);
        var valuesChange = column.Type.ToString() != old.Type.ToString()
            || (column.Computed is { } computed && $"{computed.Value}" != $"{old.Computed?.Value}");
        if (valuesChange || column.Identity?.Increment != old.Identity?.Increment)
        {
            changed = new TableRebuild(editor, table).Run([.. changed.Columns.Select((kept, source) => (kept, source))]);
        }
        else if (editor.Save(changed) is var saved && old.IsNullable && !column.IsNullable)
        {
            new ExistingRows(editor, saved).CheckNotNull(position);
        }

        var readers = Enumerable.Range(0, changed.Columns.Length)
            .Where(other => StoredSql.MentionsColumn(changed.Columns[other].Computed?.Value, column.Name));
        foreach (var affected in readers.Prepend(position))
        {
            ConstraintDefinitions.CheckAfterChange(editor, changed, affected, valuesChange, statement);
        }

        return changed;
    }
}
