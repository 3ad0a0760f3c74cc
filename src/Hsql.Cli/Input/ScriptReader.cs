using System.Buffers;
using System.Text;
using Hsql.Cli.Output;

namespace Hsql.Cli.Input;

/// <summary>Decodes a script as its bytes arrive. Every script passes through here, and no byte is ever replaced silently.</summary>
/// <remarks>A byte-order mark wins, then the given encoding, then the zeros of UTF-16. Otherwise the first character beyond ASCII
/// decides between UTF-8 and Windows-1252.</remarks>
internal sealed class ScriptReader(Stream bytes, string name, Encoding? given, CancellationToken cancellation) : TextReader
{
    private const int BlockSize = 64 * 1024;
    private const int LongestMark = 4;

    private readonly byte[] _block = new byte[BlockSize];
    private readonly char[] _text = new char[BlockSize + LongestMark];
    private Memory<byte> _undecoded;
    private Memory<char> _unread;
    private Encoding? _encoding;
    private Decoder? _decoder;
    private bool _hasStarted;
    private bool _hasEnded;
    private int _line = 1;
    private long _bytesRead;

    /// <summary>Told, before each block and at the end, the bytes that have been used and their total where that is known.</summary>
    public Action<long, long?>? Progress { get; set; }

    public static Encoding FindEncoding(string name)
    {
        // An rc file may have Java's older names.
        var known = name.ToUpperInvariant() switch
        {
            ['U', 'T', 'F', not '-', ..] => name.Insert(3, "-"),
            ['C', 'P', '1', '2', '5', _] => $"windows-{name[2..]}",
            ['I', 'S', 'O', '8', '8', '5', '9', _, ..] => $"iso-8859-{name[8..]}",
            _ => name,
        };
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(known) ?? Encoding.GetEncoding(known);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new ToolException(
                ExitCode.Usage, $"There is no encoding {name}. Some names are utf-8, utf-16, windows-1250 and shift_jis.");
        }
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Peek() => Unread() is [var next, ..] ? next : -1;

    public override int Read()
    {
        Span<char> next = stackalloc char[1];
        return Read(next) == 0 ? -1 : next[0];
    }

    public override int Read(Span<char> buffer)
    {
        var length = Math.Min(buffer.Length, Unread().Length);
        _unread.Span[..length].CopyTo(buffer);
        _unread = _unread[length..];
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        bytes.Dispose();
        base.Dispose(disposing);
    }

    // Empty only at the end of the script.
    private Span<char> Unread()
    {
        while (_unread.IsEmpty && !(_hasEnded && _undecoded.IsEmpty))
        {
            _unread = _text.AsMemory(0, Decode());
            _line += _unread.Span.Count('\n');
        }

        return _unread.Span;
    }

    private int Decode()
    {
        if (!_hasStarted)
        {
            ReadStart();
        }
        else if (_undecoded.IsEmpty)
        {
            Fill();
        }

        if (_decoder is not null)
        {
            return DecodeAll(_decoder);
        }

        Ascii.ToUtf16(_undecoded.Span, _text, out var length);
        _undecoded = _undecoded[length..];
        if (length == 0 && !_undecoded.IsEmpty)
        {
            ChooseByFirstCharacter();
        }

        return length;
    }

    private int DecodeAll(Decoder decoder)
    {
        try
        {
            var length = decoder.GetChars(_undecoded.Span, _text, flush: _hasEnded);
            _undecoded = default;
            return length;
        }
        catch (DecoderFallbackException error)
        {
            var line = _line + _undecoded.Span[..Math.Clamp(error.Index, 0, _undecoded.Length)].Count((byte)'\n');
            var problem = $"The bytes {Convert.ToHexString(error.BytesUnknown ?? [])} are not valid {_encoding!.WebName}.";
            throw new ToolException(ExitCode.Failure, $"{name}, line {line}: {problem} Name the script's encoding with --encoding.");
        }
    }

    private void ReadStart()
    {
        _hasStarted = true;
        while (_undecoded.Length < LongestMark && !_hasEnded)
        {
            Fill();
        }

        Encoding[] marked =
            [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, true), Encoding.Unicode, Encoding.BigEndianUnicode];
        var byMark = Array.Find(marked, encoding => _undecoded.Span.StartsWith(encoding.Preamble));
        _undecoded = _undecoded[(byMark?.Preamble.Length ?? 0)..];
        Use(byMark ?? given ?? _undecoded.Span switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        });
    }

    private void ChooseByFirstCharacter()
    {
        switch (Rune.DecodeFromUtf8(_undecoded.Span, out _, out _))
        {
            case OperationStatus.Done:
                Use(Encoding.UTF8);
                break;
            case OperationStatus.NeedMoreData when !_hasEnded:
                Fill();
                break;
            default:
                Terminal.Tell($"{name}, line {_line}: This is not UTF-8, so it is read as Windows-1252. --encoding chooses another.");
                Use(FindEncoding("windows-1252"));
                break;
        }
    }

    private void Use(Encoding? encoding)
    {
        _encoding = encoding;
        _decoder = encoding?.GetDecoder();
        _decoder?.Fallback = DecoderFallback.ExceptionFallback;
    }

    // A read from a terminal or a pipe cannot be cancelled, so it is left behind on its own thread.
    private void Fill()
    {
        Progress?.Invoke(_bytesRead, bytes.CanSeek ? bytes.Length : null);
        var kept = _undecoded.Length;
        _undecoded.CopyTo(_block);
        var length =
            Task.Run(() => bytes.Read(_block, kept, BlockSize - kept), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        _undecoded = _block.AsMemory(0, kept + length);
        _hasEnded = length == 0;
        _bytesRead += length;
    }
}
