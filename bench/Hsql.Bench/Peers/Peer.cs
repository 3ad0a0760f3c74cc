using System.Data.Common;

namespace Hsql.Bench;

/// <summary>A database under test, driven the way its users get the best from it. Add new ones to <see cref="All"/>.</summary>
internal abstract class Peer(string name)
{
    /// <summary>The first is the one that ratios are taken against.</summary>
    public static Peer[] All { get; } = [new HsqlPeer(), new SqlitePeer()];

    public string Name { get; } = name;

    /// <summary>Opens a new, empty database, which closes with the connection.</summary>
    /// <param name="path">Where its files go, or null for memory. On disk it has about 50 MB of cache and no sync for each commit.</param>
    public abstract DbConnection Open(string? path);

    /// <summary>Adds a parameter to a command, and returns the cheapest way to set it.</summary>
    public virtual Action<T> AddParameter<T>(DbCommand command, string parameterName)
    {
        var parameter = command.CreateParameter();
        parameter.ParameterName = parameterName;
        command.Parameters.Add(parameter);
        return value => parameter.Value = value;
    }

    /// <summary>Does, untimed, what a user would do after loading a database.</summary>
    public virtual void AfterLoad(DbConnection connection)
    {
    }
}
