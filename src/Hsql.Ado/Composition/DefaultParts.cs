namespace Hsql.Ado;

/// <summary>The registrations that all but a slim composition start from: the <c>Hsql</c> package's where it is installed.</summary>
internal static class DefaultParts
{
    // The trimmer and the AOT compiler keep the type and the method only while both names are constants at the call.
    private const string CompositionType = "Hsql.StandardComposition, Hsql";
    private const string CompositionMethod = "Compose";

    public static HsqlBuilder AddTo(HsqlBuilder builder)
    {
        builder.AddMemoryStore();
        Type.GetType(CompositionType, throwOnError: false)?.GetMethod(CompositionMethod)?.Invoke(null, [builder]);
        return builder;
    }
}
