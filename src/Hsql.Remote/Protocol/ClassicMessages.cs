using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;
using Hsql.Engine;

namespace Hsql.Remote.Protocol;

/// <summary>The parts of HSQLDB 1.8's messages that both ends need.</summary>
[Experimental("HSQL001")]
public static class ClassicMessages
{
    private const int Nullable = 1;
    private const int Identity = 0x10;
    private const int Writable = 0x20;
    private const int InputMode = 1;

    /// <summary>The types of the row that <see cref="SessionField"/> lays out.</summary>
    public static IReadOnlyList<SqlType> AttributeTypes { get; } =
        [SqlType.VarChar, SqlType.VarChar, SqlType.Integer, SqlType.Integer, SqlType.Boolean, SqlType.Boolean, SqlType.Boolean];

    /// <summary>A whole message of success.</summary>
    public static void WriteCount(this MessageWriter writer, long count, long key = 0)
    {
        var start = writer.Begin(MessageKind.Count, key);
        writer.Int32((int)Math.Clamp(count, 0, int.MaxValue));
        writer.End(start);
    }

    /// <summary>A whole message of failure.</summary>
    public static void WriteError(this MessageWriter writer, HsqlException failure)
    {
        var start = writer.Begin(MessageKind.Error);
        writer.Text(failure.Message);
        writer.Text(failure.SqlState);
        writer.Text("");
        writer.Int32(failure.Error.VendorCode);
        writer.End(start);
    }

    /// <summary>The failure in a message of that kind.</summary>
    public static HsqlException ReadError(this MessageReader reader)
    {
        var (message, state, _, code) = (reader.Text(), reader.Text(), reader.Text(), reader.Int32());
        return new SqlError(state, code > 0 ? -code : code).With(message);
    }

    /// <summary>Describes a result's columns, or a statement's parameters.</summary>
    public static void WriteColumns(this MessageWriter writer, IReadOnlyList<ResultColumn> columns, bool areParameters = false)
    {
        writer.Int32(columns.Count);
        for (var i = 0; i < columns.Count; i++)
        {
            var column = columns[i];
            var type = WireTypes.ToClassic(column.Type);
            writer.Int16(WireTypes.CodeOf(type));
            writer.Int32(type.Size ?? (type.Kind == SqlKind.Timestamp ? 6 : 0));
            writer.Int32(type.Scale ?? 0);
            writer.Text(column.Name);
            writer.Text(column.BaseTable);
            writer.Text(column.BaseColumn ?? column.Name);
            writer.Text(WireTypes.JavaClassOf(type));
            if (column.BaseTable is not null)
            {
                writer.Int32((column.IsNullable ? Nullable : 0) | (column.IsIdentity ? Identity : 0) | (column.IsGenerated ? 0 : Writable));
                writer.Text("");
                writer.Text(column.BaseSchema);
            }

            if (areParameters)
            {
                writer.Int32(InputMode);
            }
        }
    }

    /// <summary>Reads what <see cref="WriteColumns"/> writes.</summary>
    public static ResultColumn[] ReadColumns(this MessageReader reader, bool areParameters = false)
    {
        var columns = new ResultColumn[reader.Count(leastBytes: 26)];
        for (var i = 0; i < columns.Length; i++)
        {
            var (type, size, scale) = (WireTypes.TypeOf(reader.Int16()), reader.Int32(), reader.Int32());
            var (label, table, name, _) = (reader.Text(), reader.Text(), reader.Text(), reader.Text());
            type = size > 0 ? type with { Size = size, Scale = type.Kind == SqlKind.Decimal ? scale : null } : type;
            columns[i] = new(label, type.Kind == SqlKind.Null ? SqlType.VarChar : type);
            if (table.Length > 0 && name.Length > 0)
            {
                // 1.8 gives the table's nullability also past an outer join, so it is left out.
                var (traits, _, schema) = (reader.Int32(), reader.Text(), reader.Text());
                columns[i] =
                    columns[i] with { IsIdentity = (traits & Identity) != 0, BaseSchema = schema, BaseTable = table, BaseColumn = name };
            }

            if (areParameters)
            {
                reader.Int32();
            }
        }

        return columns;
    }

    /// <summary>The types that come before the rows of a request.</summary>
    public static void WriteTypes(this MessageWriter writer, IReadOnlyList<SqlType> types)
    {
        writer.Int32(types.Count);
        for (var i = 0; i < types.Count; i++)
        {
            writer.Int16(WireTypes.CodeOf(types[i]));
        }
    }
}
