using System.Globalization;
using Hsql.Ado;
using Hsql.Storage.Postgres.Columns;
using Hsql.Storage.Postgres.Connections;
using Hsql.Storage.Postgres.Tables;

namespace Hsql.Storage.Postgres.Statements;

/// <summary>Writes many rows in one statement, as an array for each column.</summary>
internal sealed class RowWriter(Pipeline pipeline, Layout layout)
{
    private const int BatchSize = 1 << 22;
    private const int FixedValueSize = 32;

    private IEnumerable<Input> OldKey =>
        layout.Key.Select((column, i) => new Input(column, column.KeyParts, row => ((RowKey)row.Key).Values[i]));

    public void Insert(IReadOnlyList<SqlValue[]> rows) => Insert([.. rows.Select(row => new ExternalRow(row, row))], []);

    public void Delete(IReadOnlyList<ExternalRow> rows) => Send(rows, [], [.. OldKey], (source, _, key) =>
        $"DELETE FROM {layout.Name.Quoted} AS t USING {source} WHERE {Match(key)}");

    public void Update(IReadOnlyList<int> columns, IReadOnlyList<ExternalRow> rows)
    {
        var isKeyAssigned = layout.Relation.Indexes.Exists(index => index.IsUnique
            && columns.SelectMany(column => layout.Columns[column].Parts).Any(part => index.Columns.Contains(part.Column)));
        if (rows.Count == 1 || !isKeyAssigned || !layout.CanReinsert)
        {
            Assign(columns, rows);
            return;
        }

        // The server checks a key at each row, so it refuses id = id + 1. Constraints that can be deferred are not portable.
        pipeline.Save();
        try
        {
            Assign(columns, rows);
        }
        catch (Exception failure)
        {
            pipeline.Undo();
            if ((failure as HsqlException)?.Error != SqlError.UniqueConstraintViolation)
            {
                throw;
            }

            Delete(rows);
            Insert(rows, OldKey.Where(key => !layout.Columns.Contains(key.Column)).Select(key => key with { Parts = key.Column.Parts }));
            return;
        }

        pipeline.Release();
    }

    private static string Match(List<Field> key) => string.Join(" AND ", key.Select(field => $"t.{field.Name} = {field.Value}"));

    private static IEnumerable<List<ExternalRow>> Batches(IReadOnlyList<ExternalRow> rows)
    {
        var (batch, size) = (new List<ExternalRow>(), 0L);
        foreach (var row in rows)
        {
            if (size >= BatchSize)
            {
                yield return batch;
                (batch, size) = ([], 0);
            }

            batch.Add(row);
            size += row.Values.Sum(value => (long)FixedValueSize
                + ((value.Reference as string)?.Length ?? (value.Reference as byte[])?.Length ?? 0));
        }

        yield return batch;
    }

    private Input NewValue(int column) => new(layout.Columns[column], layout.Columns[column].Parts, row => row.Values[column]);

    private void Insert(IReadOnlyList<ExternalRow> rows, IEnumerable<Input> unseen)
    {
        layout.RequireKey();

        // The server computes its generated columns, and refuses a value for one.
        Input[] inputs = [.. Enumerable.Range(0, layout.Columns.Length).Select(NewValue).Concat(unseen)
            .Where(input => !input.Column.Remote.IsComputed || rows.Any(row => !input.From(row).IsNull))];
        var overriding = inputs.Any(input => input.Column.Remote.IsAlwaysIdentity) ? " OVERRIDING SYSTEM VALUE" : "";
        Send(rows, inputs, [], (source, values, _) =>
            $"INSERT INTO {layout.Name.Quoted} ({string.Join(", ", values.Select(field => field.Name))}){overriding} " +
            $"SELECT {string.Join(", ", values.Select(field => field.Value))} FROM {source}");
    }

    private void Assign(IReadOnlyList<int> columns, IReadOnlyList<ExternalRow> rows)
    {
        var count = Send(rows, [.. columns.Select(NewValue)], [.. OldKey], (source, values, key) =>
            $"UPDATE {layout.Name.Quoted} AS t SET {string.Join(", ", values.Select(field => $"{field.Name} = {field.Value}"))} " +
            $"FROM {source} WHERE {Match(key)}");
        if (count != rows.Count)
        {
            throw SqlError.General.With(FormattableString.Invariant(
                $"PostgreSQL changed {count} rows of {layout.Name.Location} instead of {rows.Count}. Has it a trigger there?"));
        }
    }

    private long Send(IReadOnlyList<ExternalRow> rows, Input[] values, Input[] key, Func<string, List<Field>, List<Field>, string> write)
    {
        var count = 0L;
        foreach (var batch in Batches(rows))
        {
            foreach (var input in values)
            {
                batch.ForEach(row => input.Column.CheckFits(input.From(row)));
            }

            var (sql, arrays) = (new Sql(), new List<string>());
            List<Field> Fields(Input[] inputs) => [.. inputs.SelectMany(input => input.Parts.Select(part =>
            {
                arrays.Add(sql.AddArray(batch.Select(row => part.Format(input.From(row))), part.Type));
                return new Field(
                    part.Column.Quoted, $"v.{Alias(arrays.Count)}{(input.Column.IsCast ? $"::{part.Column.DeclaredType}" : "")}");
            }))];

            var (valueFields, keyFields) = (Fields(values), Fields(key));
            var source = $"unnest({string.Join(", ", arrays)}) AS v ({string.Join(", ", Enumerable.Range(1, arrays.Count).Select(Alias))})";
            sql.Text = write(source, valueFields, keyFields);
            count += pipeline.Write(sql);
        }

        return count;

        static string Alias(int number) => string.Create(CultureInfo.InvariantCulture, $"c{number}");
    }

    private sealed record Input(ColumnMap Column, Part[] Parts, Func<ExternalRow, SqlValue> From);

    private readonly record struct Field(string Name, string Value);
}
