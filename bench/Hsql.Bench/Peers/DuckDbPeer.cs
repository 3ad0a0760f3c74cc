using System.Data.Common;
using DuckDB.NET.Data;

namespace Hsql.Bench;

internal sealed class DuckDbPeer() : AdoPeer(DuckDb)
{
    public override DbConnection Open(Storage storage, string path)
    {
        var connection = new DuckDBConnection($"Data Source={(storage == Storage.Memory ? ":memory:" : path)}");
        connection.Open();
        return connection;
    }

    public override DbConnection OpenAnother(Database database)
    {
        if (database.Storage != Storage.Memory)
        {
            return base.OpenAnother(database);
        }

        var connection = ((DuckDBConnection)database.Connection).Duplicate();
        connection.Open();
        return connection;
    }

    public override string Translate(string sql) => sql.Replace('@', '$');

    public override Action<T> AddParameter<T>(DbCommand command, string parameterName) =>
        base.AddParameter<T>(command, parameterName.TrimStart('@'));

    public override RowWriter Load(DbTransaction transaction, string table) =>
        new Appender(((DuckDBConnection)transaction.Connection!).CreateAppender(table));

    private sealed class Appender(DuckDBAppender appender) : RowWriter
    {
        private IDuckDBAppenderRow? _row;

        private IDuckDBAppenderRow Row => _row ??= appender.CreateRow();

        public override RowWriter Add(int value) => Added(Row.AppendValue(value));

        public override RowWriter Add(long value) => Added(Row.AppendValue(value));

        public override RowWriter Add(double value) => Added(Row.AppendValue(value));

        public override RowWriter Add(decimal value) => Added(Row.AppendValue(value));

        public override RowWriter Add(string value) => Added(Row.AppendValue(value));

        public override RowWriter Add(DateOnly value) => Added(Row.AppendValue((DateOnly?)value));

        public override int EndRow()
        {
            Row.EndRow();
            _row = null;
            return 1;
        }

        public override void Dispose() => appender.Dispose();

        private Appender Added(IDuckDBAppenderRow row)
        {
            _row = row;
            return this;
        }
    }
}
