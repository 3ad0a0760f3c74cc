using System.Diagnostics.CodeAnalysis;
using Hsql.Ado;
using Hsql.Engine;

namespace Hsql.Remote.Protocol;

/// <summary>What each of Hsql's replies says of the session, so that the client never has to ask.</summary>
/// <param name="IsOpen">Whether it goes on.</param>
/// <param name="HasUncommittedChanges">Whether a commit would change anything.</param>
/// <param name="TransactionId">The explicit transaction, or 0.</param>
/// <param name="MaxRows">SET MAXROWS.</param>
[Experimental("HSQL001")]
public readonly record struct SessionState(bool IsOpen, bool HasUncommittedChanges, long TransactionId, int MaxRows);

/// <summary>The parts of Hsql's own messages that both ends need.</summary>
[Experimental("HSQL001")]
public static class NativeMessages
{
    /// <summary>The first fields of a reply.</summary>
    public static void WriteState(this MessageWriter writer, ISession session)
    {
        writer.Flag(session.IsOpen);
        writer.Flag(session.HasUncommittedChanges);
        writer.Int64(session.TransactionId);
        writer.Int32(session.MaxRows);
    }

    /// <inheritdoc cref="WriteState"/>
    public static SessionState ReadState(this MessageReader reader) => new(reader.Flag(), reader.Flag(), reader.Int64(), reader.Int32());

    /// <summary>An error with its place.</summary>
    public static void WriteFailure(this MessageWriter writer, HsqlException failure)
    {
        writer.Text(failure.SqlState);
        writer.Int32(failure.Error.VendorCode);
        writer.Text(failure.Message);
        writer.Flag(failure.InnerException is TimeoutException);
        writer.Int32(failure.Line);
        writer.Int32(failure.Column);
    }

    /// <inheritdoc cref="WriteFailure"/>
    public static HsqlException ReadFailure(this MessageReader reader) =>
        new(new(reader.Text(), reader.Int32()), reader.Text(), reader.Flag() ? new TimeoutException() : null)
        {
            Line = reader.Int32(),
            Column = reader.Int32(),
        };

    /// <summary>All that the engine says of a result's columns.</summary>
    public static void WriteResultColumns(this MessageWriter writer, IReadOnlyList<ResultColumn> columns)
    {
        writer.Int32(columns.Count);
        for (var i = 0; i < columns.Count; i++)
        {
            var column = columns[i];
            writer.Text(column.Name);
            writer.Int16(WireTypes.CodeOf(column.Type));
            writer.Int32(column.Type.Size ?? -1);
            writer.Int32(column.Type.Scale ?? -1);
            writer.Flag(column.IsNullable);
            writer.Flag(column.IsKey);
            writer.Flag(column.IsIdentity);
            writer.Flag(column.IsGenerated);
            writer.Flag(column.IsSizeEnforced);
            writer.Text(column.BaseSchema);
            writer.Text(column.BaseTable);
            writer.Text(column.BaseColumn);
        }
    }

    /// <inheritdoc cref="WriteResultColumns"/>
    public static ResultColumn[] ReadResultColumns(this MessageReader reader)
    {
        var columns = new ResultColumn[reader.Count(leastBytes: 31)];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = new(reader.Text(), WireTypes.TypeOf(reader.Int16()) with { Size = Number(), Scale = Number() })
            {
                IsNullable = reader.Flag(),
                IsKey = reader.Flag(),
                IsIdentity = reader.Flag(),
                IsGenerated = reader.Flag(),
                IsSizeEnforced = reader.Flag(),
                BaseSchema = Name(),
                BaseTable = Name(),
                BaseColumn = Name(),
            };
        }

        return columns;

        int? Number() => reader.Int32() is >= 0 and var number ? number : null;

        string? Name() => reader.Text() is { Length: > 0 } name ? name : null;
    }
}
