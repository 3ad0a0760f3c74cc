using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Bench;

internal sealed class HsqlPeer() : Peer("hsql")
{
    public override DbConnection Open(string? path)
    {
        var connection = new HsqlConnection(path is null
            ? "Data Source=mem:bench;shutdown=true"
            : $"Data Source=\"file:{path}\";shutdown=true;hsqldb.default_table_type=cached;hsqldb.write_delay_millis=1000");
        connection.Open();
        return connection;
    }

    public override Action<T> AddParameter<T>(DbCommand command, string parameterName)
    {
        var parameter = new HsqlParameter<T> { ParameterName = parameterName };
        command.Parameters.Add(parameter);
        return value => parameter.TypedValue = value;
    }
}
