using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Bench;

internal sealed class HsqlPeer() : Peer("hsql")
{
    public override DbConnection Open()
    {
        var connection = new HsqlConnection("Data Source=mem:bench;shutdown=true");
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
