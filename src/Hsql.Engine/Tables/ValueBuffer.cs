using System.Buffers;

namespace Hsql.Engine.Tables;

/// <summary>Pooled room for one row or key.</summary>
internal readonly ref struct ValueBuffer(int length)
{
    private readonly SqlValue[] _array = ArrayPool<SqlValue>.Shared.Rent(length);
    private readonly int _length = length;

    public Span<SqlValue> Values => _array.AsSpan(0, _length);

    public void Dispose()
    {
        Values.Clear();
        ArrayPool<SqlValue>.Shared.Return(_array);
    }
}
