using System.Runtime.InteropServices;
using Hsql.Journaling;

namespace Hsql.Wal.Records;

/// <summary>Turns records back into changes.</summary>
internal sealed class ChangeReader(PayloadReader reader)
{
    private readonly List<SqlValue> _values = [];
    private readonly List<int> _columns = [];

    /// <summary>Gives one commit to <paramref name="sink"/>.</summary>
    public void Read(IChangeSink sink)
    {
        while (true)
        {
            switch ((ChangeCode)reader.ReadByte())
            {
                case ChangeCode.End:
                    return;
                case ChangeCode.Define:
                    sink.Define(reader.ReadText(), reader.ReadText(), reader.ReadInt32());
                    break;
                case ChangeCode.Insert:
                    sink.Insert(reader.ReadInt32(), reader.ReadNumber(), ReadValues());
                    break;
                case ChangeCode.Update:
                    sink.Update(reader.ReadInt32(), reader.ReadNumber(), values: ReadValues(), columns: ReadColumnOfEachValue());
                    break;
                case ChangeCode.Delete:
                    sink.Delete(reader.ReadInt32(), reader.ReadNumber());
                    break;
                case ChangeCode.SetCounter:
                    sink.SetCounter(reader.ReadInt32(), reader.ReadNumber());
                    break;
                default:
                    throw reader.Damaged("a change is of no known kind");
            }
        }
    }

    /// <summary>Gives the commit that must end the file to <paramref name="sink"/>.</summary>
    public void ReadLast(IChangeSink sink)
    {
        Read(sink);
        if (!reader.IsAtEnd)
        {
            throw reader.Damaged("more bytes follow its last record");
        }
    }

    private Span<SqlValue> ReadValues()
    {
        _values.Clear();
        for (var left = reader.ReadCount(); left > 0; left--)
        {
            _values.Add(ValueCodec.Read(reader));
        }

        return CollectionsMarshal.AsSpan(_values);
    }

    private Span<int> ReadColumnOfEachValue()
    {
        _columns.Clear();
        while (_columns.Count < _values.Count)
        {
            _columns.Add(reader.ReadInt32());
        }

        return CollectionsMarshal.AsSpan(_columns);
    }
}
