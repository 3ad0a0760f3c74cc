using System.Diagnostics.CodeAnalysis;

namespace Hsql.Remote.Protocol;

/// <summary>The protocol's fixed numbers.</summary>
[Experimental("HSQL001")]
public static class Wire
{
    /// <summary>The bytes of a message's length, kind and key.</summary>
    public const int HeaderSize = 16;

    /// <summary>Asks for Hsql's extension in a field of the login that 1.8 ignores, and grants it as the reply's count.</summary>
    public const int Extension = 0x48535101;

    /// <summary>The port of <c>hsql://</c>.</summary>
    public const int Port = 9001;

    /// <summary>The port of <c>hsqls://</c>.</summary>
    public const int SecurePort = 554;

    /// <summary>The error for bytes that are no message.</summary>
    public static InvalidDataException Malformed(string reason) => new($"The message is malformed: {reason}.");
}
