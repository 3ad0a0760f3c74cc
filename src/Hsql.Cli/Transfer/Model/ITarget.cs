namespace Hsql.Cli.Transfer.Model;

/// <summary>A database that is written in the order of these members. Disposing of it before the commit leaves all as it was.</summary>
internal interface ITarget : IDisposable
{
    Naming Naming { get; }

    /// <summary>Makes or finds the tables, and returns those that take rows. It may read the source to choose types that fit.</summary>
    IReadOnlyList<Table> Prepare(Design design, ISource source);

    void Write(Table table, IEnumerable<SqlValue[]> rows);

    /// <summary>Adds whatever follows the rows, such as indexes.</summary>
    void Complete();

    /// <summary>Counts the rows that are really there.</summary>
    long Count(Table table);

    void Commit();
}
