using System.Diagnostics.CodeAnalysis;

namespace Hsql.Journaling;

/// <summary>A whole database apart from any store: the changes that make it from nothing, and its properties.</summary>
[Experimental("HSQL001")]
public interface IDatabaseImage : IChangeSource, IDisposable
{
    /// <summary>The properties that have been set.</summary>
    IReadOnlyDictionary<string, string> Properties { get; }
}
