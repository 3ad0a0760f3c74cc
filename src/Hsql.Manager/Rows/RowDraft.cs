using System.Data.Common;
using Hsql.Manager.Database;

namespace Hsql.Manager.Rows;

/// <summary>A value in the row form. Only one that the user has touched is written.</summary>
internal sealed class Field(DbColumn column, SqlValue? original, bool isComputed)
{
    private const int LongestEditable = 200_000;

    public DbColumn Column => column;

    public SqlValue Original => original ?? SqlValue.Null;

    public bool IsComputed => isComputed;

    public bool IsHuge => Cells.Length(Original) > LongestEditable;

    public bool IsChanged { get; private set; }

    /// <summary>Whether a new row leaves the column out.</summary>
    public bool IsDefault => original is null && !IsChanged;

    /// <summary>Null for NULL.</summary>
    public string? Text
    {
        get => IsChanged ? field : Original.IsNull ? null : IsHuge ? Cells.Preview(Original) : SqlText.Format(Original);

        // A browser's text area turns every line end into LF.
        set => (field, IsChanged) = (UsesCrLf ? value?.ReplaceLineEndings("\r\n") : value, true);
    }

    private bool UsesCrLf => Original.Reference is string text && text.Contains("\r\n", StringComparison.Ordinal);
}

/// <summary>A row that is being looked at, changed or added.</summary>
internal sealed class RowDraft(RowSource source, SqlValue[]? original)
{
    public bool IsNew => original is null;

    public Field[] Fields { get; } = [.. source.Columns.Select((column, i) => new Field(
        column, original?[i], source is TableRows { Table: { IsView: false } table } && table.Columns[i].Computation is not null))];

    public bool CanBeSaved => source is TableRows { Table.IsView: false } rows && (IsNew || rows.Key.Length > 0);

    private TableRows Target => (TableRows)source;

    public async Task Save(Link link)
    {
        int[] changed = [.. Enumerable.Range(0, Fields.Length).Where(i => Fields[i].IsChanged)];
        var (table, names) = (Target.Table.Name.Sql, changed.Select(i => Target.Names[i]));

        // The database converts the text, so every digit arrives.
        var values = changed.Select(i => SqlValue.From(Fields[i].Text));
        if (IsNew)
        {
            var row = $"({string.Join(", ", names)}) VALUES ({string.Join(", ", changed.Select(_ => "?"))})";
            await link.Execute($"INSERT INTO {table} {(changed.Length == 0 ? "DEFAULT VALUES" : row)}", values);
        }
        else if (changed.Length > 0)
        {
            await Change(link, $"UPDATE {table} SET {string.Join(", ", names.Select(name => $"{name} = ?"))}", values);
        }
    }

    public Task Delete(Link link) => Change(link, $"DELETE FROM {Target.Table.Name.Sql}", []);

    // Reading the row sees the changes that = overlooks, such as one of case. The condition sees those made after the reading.
    private async Task Change(Link link, string statement, IEnumerable<SqlValue> values)
    {
        var (byKey, key) = Matching(Target.Key);
        var (byAll, all) = Matching([.. Enumerable.Range(0, Fields.Length).Where(i => Arrangement.Compares(Fields[i].Column))]);
        var found = await link.List($"SELECT {string.Join(", ", Target.Names)} FROM {Target.Table.Name.Sql} WHERE {byKey}", key);
        if (found is not [var current] || !current.Zip(original!, Cells.AreSame).All(same => same)
            || await link.Execute($"{statement} WHERE {byAll}", values.Concat(all)) == 0)
        {
            throw new RefusedException("The row was changed or deleted after it was read, so nothing was written. Refresh and try again.");
        }
    }

    private (string Sql, IEnumerable<SqlValue> Values) Matching(int[] columns) => (
        string.Join(" AND ", columns.Select(i => $"{Target.Names[i]} {(original![i].IsNull ? "IS NULL" : "= ?")}")),
        columns.Select(i => original![i]).Where(value => !value.IsNull));
}
