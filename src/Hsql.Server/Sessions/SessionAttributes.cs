using System.Data;
using Hsql.Engine;
using Hsql.Remote.Protocol;

namespace Hsql.Server.Sessions;

/// <summary>The row through which JDBC's Connection reads and sets its state.</summary>
internal sealed class SessionAttributes(ILocalSession session, ClassicValues values, string alias)
{
    private const int ReadCommitted = 2;
    private const int RepeatableRead = 4;
    private const int Serializable = 8;

    public void Write(MessageWriter writer)
    {
        var isolation = session.Isolation switch
        {
            IsolationLevel.Serializable => Serializable,
            IsolationLevel.RepeatableRead or IsolationLevel.Snapshot => RepeatableRead,
            _ => ReadCommitted,
        };
        SqlValue[] row =
        [
            SqlValue.From(alias), SqlValue.From(session.User), SqlValue.From(0), SqlValue.From(isolation),
            SqlValue.From(session.AutoCommit), SqlValue.From(session.IsDatabaseReadOnly), SqlValue.From(session.IsReadOnly),
        ];
        var start = writer.Begin(MessageKind.Rows);
        writer.WriteColumns([.. ClassicMessages.AttributeTypes.Select(type => new ResultColumn("", type))]);
        writer.Int32(1);
        Array.ForEach(row, value => values.Write(writer, value.Kind, value));
        writer.End(start);
    }

    /// <summary>NULL leaves an attribute as it is.</summary>
    public async ValueTask Set(SqlValue[] row, Interrupt interrupt)
    {
        foreach (var (index, value) in row.Index().Where(field => !field.Item.IsNull))
        {
            var statement = (SessionField)index switch
            {
                SessionField.AutoCommit => $"SET AUTOCOMMIT {value.AsBoolean}",
                SessionField.ReadOnly => $"SET READONLY {value.AsBoolean}",
                SessionField.Isolation => "SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL " + value.AsInt64 switch
                {
                    Serializable => "SERIALIZABLE",
                    RepeatableRead => "REPEATABLE READ",
                    _ => "READ COMMITTED",
                },
                _ => "",
            };
            await session.CreateCommand(statement).RunAll([], interrupt).ConfigureAwait(false);
        }
    }
}
