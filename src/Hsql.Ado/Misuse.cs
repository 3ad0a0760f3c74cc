using System.Diagnostics.CodeAnalysis;

namespace Hsql.Ado;

/// <summary>The exceptions that ADO.NET prescribes for mistakes in using its API.</summary>
internal static class Misuse
{
    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord and IDataParameterCollection document this exception.")]
    public static IndexOutOfRangeException NoSuchItem(string message) => new(message);
}
