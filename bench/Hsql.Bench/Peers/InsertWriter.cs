using System.Data.Common;

namespace Hsql.Bench;

/// <summary>A prepared INSERT, which takes its parameters from the first row.</summary>
internal sealed class InsertWriter(AdoPeer peer, DbConnection connection, string table) : RowWriter
{
    private readonly DbCommand _command = connection.CreateCommand();
    private readonly List<Delegate> _setters = [];
    private int _column;
    private bool _prepared;

    public DbTransaction? Transaction
    {
        get => _command.Transaction;
        set => _command.Transaction = value;
    }

    public override RowWriter Add(int value) => Set(value);

    public override RowWriter Add(long value) => Set(value);

    public override RowWriter Add(double value) => Set(value);

    public override RowWriter Add(decimal value) => Set(value);

    public override RowWriter Add(string value) => Set(value);

    public override RowWriter Add(DateOnly value) => Set(value);

    public override int EndRow()
    {
        if (!_prepared)
        {
            var markers = string.Join(", ", Enumerable.Range(0, _column).Select(column => $"@p{column}"));
            _command.CommandText = peer.Translate($"INSERT INTO {table} VALUES ({markers})");
            _command.Prepare();
            _prepared = true;
        }

        _column = 0;
        return _command.ExecuteNonQuery();
    }

    public override void Dispose() => _command.Dispose();

    private InsertWriter Set<T>(T value)
    {
        if (!_prepared)
        {
            _setters.Add(peer.AddParameter<T>(_command, $"@p{_column}"));
        }

        ((Action<T>)_setters[_column++])(value);
        return this;
    }
}
