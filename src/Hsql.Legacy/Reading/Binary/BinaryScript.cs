using Hsql.Ado;
using Hsql.Engine.Interop;
using Hsql.Legacy.Reading.Files;
using Hsql.Legacy.Reading.Loading;
using Hsql.Legacy.Reading.Text;

namespace Hsql.Legacy.Reading.Binary;

/// <summary>Reads a script in the BINARY format, which is also what COMPRESSED unpacks to.</summary>
/// <remarks>
/// Each record starts with its length, which counts itself. The first is a result with one text column, of the definitions.
/// Each table then has a record with its name, a record for each row, a zero, and its number of rows. Another zero ends the file.
/// </remarks>
internal sealed class BinaryScript(Part part, JavaTime time, Problems problems)
{
    private readonly PageCache _pages = new(part);
    private long _start;
    private long _next;

    private Place Place => Place.Offset(part.Name, _start);

    public void Run(ScriptReplay script, TableSet tables)
    {
        if (Try(() => ReadDefinitions(script)))
        {
            Try(() => ReadTables(tables));
        }
    }

    private static void SkipToStatements(ref FieldReader fields)
    {
        var (_, _, _, columns) = (fields.Int32(), fields.Int32(), fields.Int32(), fields.Int32());
        if (columns != 1)
        {
            throw Problems.Damage("It does not start with a list of definitions");
        }

        _ = (fields.Int16(), fields.Int32(), fields.Int32());
        var (_, table, column, _) = (fields.Text(), fields.Text(), fields.Text(), fields.Text());
        if (table.Length > 0 && column.Length > 0)
        {
            _ = (fields.Int32(), fields.Text(), fields.Text());
        }
    }

    private bool Try(Action read)
    {
        try
        {
            read();
            return true;
        }
        catch (HsqlException failure) when (Problems.IsFault(failure))
        {
            problems.Fault(Place, failure);
            return false;
        }
    }

    private void ReadDefinitions(ScriptReplay script)
    {
        var fields = new FieldReader(NextRecord());
        SkipToStatements(ref fields);
        for (var count = fields.Int32(); count > 0; count--)
        {
            _start = _next - fields.Remaining;
            script.Run(Place, fields.Flag() ? fields.Text() : "");
        }
    }

    private void ReadTables(TableSet tables)
    {
        while (NextRecord() is { IsEmpty: false } head)
        {
            var fields = new FieldReader(head);
            var name = fields.Text();
            var schema = fields.Int32() switch
            {
                0 => "PUBLIC",
                1 => fields.Text(),
                _ => throw Problems.Damage("A table's rows do not start here"),
            };
            TableLoader? table = null;
            Try(() => table = tables.Get(schema, name));
            var count = ReadRows(table);
            if (_pages.Int32At(_next) is var expected && expected != count)
            {
                problems.Fault(Place, Problems.Damage($"Table {name} should have {expected} rows, but has {count}"));
            }

            _next += sizeof(int);
        }
    }

    private long ReadRows(TableLoader? table)
    {
        var row = new SqlValue[table?.Kinds.Length ?? 0];
        var count = 0L;
        for (; NextRecord() is { IsEmpty: false } record; count++)
        {
            try
            {
                new FieldReader(record).Row(table?.Kinds ?? [], time, row);
                table?.Insert(row, Place);
            }
            catch (HsqlException failure) when (Problems.IsFault(failure))
            {
                problems.Fault(Place, failure);
            }
        }

        return count;
    }

    private ReadOnlySpan<byte> NextRecord()
    {
        _start = _next;
        var length = _pages.Int32At(_start);
        if (length is not (0 or > sizeof(int)))
        {
            throw Problems.Damage($"A record has the length {length}");
        }

        _next += Math.Max(length, sizeof(int));
        return length == 0 ? [] : _pages.Read(_start + sizeof(int), length - sizeof(int));
    }
}
