using System.Diagnostics.CodeAnalysis;

namespace Hsql.Files;

/// <summary>What changes when a file is written or replaced.</summary>
/// <param name="Length">The length in bytes.</param>
/// <param name="Version">Any number that a write changes, such as the time of the last one.</param>
[Experimental("HSQL001")]
public readonly record struct FileStamp(long Length, long Version);
