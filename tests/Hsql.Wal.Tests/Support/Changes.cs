namespace Hsql.Wal.Tests.Support;

/// <summary>Any changes, as a commit or as a snapshot for the binary formats.</summary>
internal sealed class Changes(Action<IChangeSink> write) : IScriptSource
{
    public void WriteTo(IChangeSink sink) => write(sink);

    public void WriteSql(TextWriter writer, bool keepIds) => throw new NotSupportedException();
}
