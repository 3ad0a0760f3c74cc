using Hsql.Engine.Access;
using Hsql.Functions;
using Hsql.Sql;

namespace Hsql.Engine.SystemTables;

/// <summary>The tables of INFORMATION_SCHEMA.</summary>
internal static class InformationSchema
{
    public static IEnumerable<string> Names => [];

    /// <summary>The table, or null. One that only an administrator may read is an error for anyone else.</summary>
    public static TableFunction? Find(QualifiedName name, Rights rights) => null;
}
