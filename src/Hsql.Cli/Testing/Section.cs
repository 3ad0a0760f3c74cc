namespace Hsql.Cli.Testing;

/// <summary>What the prefix of a section asks of its SQL.</summary>
internal enum SectionKind
{
    /// <summary>No prefix: it must not fail.</summary>
    Plain,
    Silent,
    Error,
    UpdateCount,
    RowCount,
    Rows,

    /// <summary>A prefix in upper case: it is reported, and not run.</summary>
    Excluded,

    /// <summary>A prefix that cannot be read: it fails without being run.</summary>
    Malformed,
}

/// <summary>One test of a test script.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Kind">What it checks.</param>
/// <param name="Sql">The text after the prefix.</param>
internal sealed record Section(int Line, SectionKind Kind, string Sql)
{
    /// <summary>The expected number of rows, returned or changed.</summary>
    public long Count { get; init; }

    /// <summary>The expected rows, each as its values with commas between.</summary>
    public string[] Rows { get; init; } = [];
}
