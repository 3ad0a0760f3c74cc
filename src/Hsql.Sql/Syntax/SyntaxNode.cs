using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Hsql.Ado;

namespace Hsql.Sql;

/// <summary>A node of the syntax tree. Nodes are immutable, and equal when their structure is, wherever they stood in the text.</summary>
public abstract record SyntaxNode
{
    private SourcePosition _position;

    private protected SyntaxNode()
    {
    }

    /// <summary>Where the node starts, or for an infix operation where its operator is. It is zero in a node that was not parsed.</summary>
    public SourcePosition Position { get => _position; init => _position = value; }

    /// <summary>Creates an exception that points at this node.</summary>
    [Experimental("HSQL001")]
    public HsqlException Error(SqlError error, string message) => Position.Error(error, message);

    /// <inheritdoc/>
    public virtual bool Equals(SyntaxNode? other)
    {
        EnsureStack();
        return other is not null && EqualityContract == other.EqualityContract;
    }

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        EnsureStack();
        return EqualityContract.GetHashCode();
    }

    /// <summary>The node as SQL.</summary>
    public sealed override string ToString() => SqlPrinter.Print(this);

    // Spares the parser a copy of each node. The first position wins, so parentheses do not move what is inside them.
    internal virtual void Locate(SourcePosition position) => _position = _position == default ? position : _position;

    // Every node's equality and hash code start with those above, so this guards their recursion as well as the printer's.
    internal void EnsureStack()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Error(SqlError.LimitExceeded, "The statement is nested too deeply for this thread's stack.");
        }
    }
}

/// <summary>The name of a table, index, sequence or other object. Unquoted parts have been folded to upper case.</summary>
[Experimental("HSQL001")]
public sealed record QualifiedName(string? Schema, string Name) : SyntaxNode;
