using System.Diagnostics.CodeAnalysis;

namespace Hsql.Journaling;

/// <summary>Takes changes in order. A commit is such a sequence, and so is a whole database.</summary>
[Experimental("HSQL001")]
public interface IChangeSink
{
    /// <summary>A statement that changes the schema or a setting.</summary>
    /// <param name="sql">The statement.</param>
    /// <param name="schema">The schema that its unqualified names belong to.</param>
    /// <param name="firstId">The id of the first object that it creates, so that replay gives each object the id it had.</param>
    void Define(string sql, string schema, int firstId);

    /// <summary>A new row.</summary>
    void Insert(int tableId, long rowId, ReadOnlySpan<SqlValue> row);

    /// <summary>New values for some columns of a row.</summary>
    void Update(int tableId, long rowId, ReadOnlySpan<int> columns, ReadOnlySpan<SqlValue> values);

    /// <summary>The removal of a row.</summary>
    void Delete(int tableId, long rowId);

    /// <summary>The next value of an identity column or sequence.</summary>
    void SetCounter(int counterId, long nextValue);
}

/// <summary>Changes that can be written out: one transaction, or a snapshot of a database.</summary>
[Experimental("HSQL001")]
public interface IChangeSource
{
    /// <summary>Gives every change to <paramref name="sink"/>, in order.</summary>
    void WriteTo(IChangeSink sink);
}
