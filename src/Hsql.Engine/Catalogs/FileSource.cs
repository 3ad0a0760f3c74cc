using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>What SET TABLE SOURCE said of a table.</summary>
internal sealed record FileSource(string Text, bool IsDescending, bool IsConnected = true)
{
    public IEnumerable<Statement> ToStatements(QualifiedName table) => IsConnected
        ? [new SetTableSourceStatement(table, Text, IsDescending)]
        : [new SetTableSourceStatement(table, Text, IsDescending), new SetTableConnectedStatement(table, IsConnected: false)];
}
