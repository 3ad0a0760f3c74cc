using Hsql.Ado;
using Hsql.Cli.Transfer.Model;

namespace Hsql.Cli.Transfer.Native;

/// <summary>One connection to an Hsql database, which closes with it.</summary>
internal sealed class HsqlDatabase : IDisposable
{
    private readonly HsqlDataSource _source;

    public HsqlDatabase(HsqlConnectionStringBuilder keys, Job job)
    {
        keys.CommandTimeout = 0;
        _source = HsqlDataSource.Create(keys.ConnectionString);
        try
        {
            Connection = _source.OpenConnection();
        }
        catch
        {
            _source.Dispose();
            throw;
        }

        Session = new(Connection, job.Cancellation);
    }

    public HsqlConnection Connection { get; }

    public Session Session { get; }

    public static HsqlDatabase InMemory(Job job) => new(new() { DataSource = $"mem:transfer-{Guid.NewGuid():N}" }, job);

    public static HsqlDatabase Create(string path, Job job) => new(new() { DataSource = $"file:{path}" }, job);

    public IEnumerable<SqlValue[]> Read(string query)
    {
        SqlValue[]? values = null;
        foreach (var row in Session.Rows(query))
        {
            values ??= new SqlValue[row.FieldCount];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = row.GetFieldValue<SqlValue>(i);
            }

            yield return values;
        }
    }

    public void Dispose()
    {
        Connection.Dispose();
        _source.Dispose();
    }
}
