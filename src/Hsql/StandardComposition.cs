namespace Hsql;

/// <summary>What this package adds to Hsql.Ado, which cannot reference it and finds this type and its method by name.</summary>
internal static class StandardComposition
{
    public static void Compose(HsqlBuilder builder) => builder.AddWal().AddCachedStore().AddTextStore().AddLegacyFiles().AddRemote();
}
