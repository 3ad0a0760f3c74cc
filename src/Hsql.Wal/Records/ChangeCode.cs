namespace Hsql.Wal.Records;

/// <summary>The byte that starts each change. Files store these numbers, so they never change.</summary>
internal enum ChangeCode : byte
{
    /// <summary>Ends a commit or a script.</summary>
    End = 0,
    Define = 1,
    Insert = 2,
    Update = 3,
    Delete = 4,
    SetCounter = 5,
}
