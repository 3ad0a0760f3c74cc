using System.Data.Common;
using Hsql.Ado;

namespace Hsql.Bench;

internal sealed class HsqlPeer() : AdoPeer(Hsql)
{
    public override DbConnection Open(Storage storage, string path)
    {
        var connection = new HsqlConnection(storage switch
        {
            Storage.Memory => $"Data Source=mem:{Path.GetFileName(Path.GetDirectoryName(path))};shutdown=true",
            Storage.Disk => $"Data Source=\"file:{path}\";shutdown=true;hsqldb.default_table_type=cached;hsqldb.write_delay_millis=1000",
            _ => $"Data Source=\"file:{path}\";shutdown=true",
        });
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
