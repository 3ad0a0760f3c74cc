using System.Data;
using System.Diagnostics.CodeAnalysis;

namespace Hsql.Ado;

/// <summary>The exceptions that ADO.NET prescribes for mistakes in using its API.</summary>
internal static class Misuse
{
    [SuppressMessage("Usage", "CA2201", Justification = "IDataRecord and IDataParameterCollection document this exception.")]
    public static IndexOutOfRangeException NoSuchItem(string message) => new(message);

    public static void RequireText(CommandType value)
    {
        if (value != CommandType.Text)
        {
            throw new ArgumentException($"Hsql has no {value} commands. Use CommandType.Text.", nameof(value));
        }
    }
}
