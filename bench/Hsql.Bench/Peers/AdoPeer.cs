using System.Data.Common;
using System.Diagnostics;

namespace Hsql.Bench;

/// <summary>A peer with an ADO.NET provider.</summary>
internal abstract class AdoPeer(string name) : Peer(name)
{
    /// <summary>Whether one connection can read a database in memory while another writes to it.</summary>
    public virtual bool SharesMemory => true;

    public override ProcessStartInfo Start(Suite suite, Settings settings)
    {
        var host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(AdoPeer).Assembly.Location] : [];
        return new(host,
        [
            .. program, "--child", "--suites", suite.Name, "--engines", Name, "--scale", $"{settings.Scale}",
            "--time-box", $"{settings.TimeBox}", "--query-limit", $"{settings.QueryLimit}", "--workloads", .. settings.Workloads,
        ]);
    }

    /// <summary>Connects to a database, which is created if need be and closes with its last connection.</summary>
    public abstract DbConnection Open(Storage storage, string path);

    /// <summary>Opens one more connection to an open database.</summary>
    public virtual DbConnection OpenAnother(Database database) => Open(database.Storage, database.Path);

    /// <summary>Respells standard SQL with <c>@name</c> parameters, where the peer needs that.</summary>
    public virtual string Translate(string sql) => sql;

    /// <summary>Adds a parameter to a command, and returns the cheapest way to set it.</summary>
    public virtual Action<T> AddParameter<T>(DbCommand command, string parameterName)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = parameterName;
        command.Parameters.Add(parameter);
        return value => parameter.Value = value;
    }

    /// <summary>The quickest way to load many rows into a table.</summary>
    public virtual RowWriter Load(DbTransaction transaction, string table) =>
        new InsertWriter(this, transaction.Connection!, table) { Transaction = transaction };

    /// <summary>Does, untimed, what a user would do after loading a database.</summary>
    public virtual void AfterLoad(DbConnection connection)
    {
    }

    /// <summary>Stops a running command from another thread.</summary>
    public virtual void Cancel(DbCommand command) => command.Cancel();

    /// <summary>A count of bytes that grows by what a database in memory takes.</summary>
    public virtual long BytesHeld(DbConnection connection) => GC.GetTotalMemory(forceFullCollection: true);
}
