using System.Diagnostics.CodeAnalysis;

namespace Hsql.Sql;

/// <summary>A value or condition. Parentheses leave no node, and <c>x NOT IN</c>, <c>x IS NOT NULL</c> and the like are a
/// <see cref="NotExpression"/> around the plain form.</summary>
public abstract record Expression : SyntaxNode
{
    private protected Expression()
    {
    }
}

/// <summary>A constant. A parsed number is never negative: its sign is a <see cref="SignExpression"/>.</summary>
[Experimental("HSQL001")]
public sealed record LiteralExpression(SqlValue Value) : Expression
{
    /// <summary>Whether the two are spelt alike: 1, 1.0 and 1.00 all differ.</summary>
    public bool Equals(LiteralExpression? other) =>
        other is not null
        && (Value.Kind, Value.Bits, Value.Extra) == (other.Value.Kind, other.Value.Bits, other.Value.Extra)
        && (Value.Reference is byte[]? Value.AsBytes.SequenceEqual(other.Value.AsBytes) : Equals(Value.Reference, other.Value.Reference));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Value.Kind, Value.Bits, Value.Reference as string);
}

/// <summary><c>?</c> or <c>@name</c>.</summary>
/// <param name="Index">The token's <see cref="Token.ParameterIndex"/>.</param>
/// <param name="Name">The name as written, without its @.</param>
[Experimental("HSQL001")]
public sealed record ParameterExpression(int Index, string? Name = null) : Expression;

/// <summary>
/// A column. A bare NOW, TODAY, SYSDATE or USER is one too, since a column may have that name: see <see cref="AsFunction"/>.
/// </summary>
[Experimental("HSQL001")]
public sealed record ColumnExpression(QualifiedName? Table, string Name) : Expression
{
    /// <summary>The call that this name means where no column has it, or null.</summary>
    public FunctionCall? AsFunction()
    {
        var function = Name switch
        {
            "NOW" => "CURRENT_TIMESTAMP",
            "TODAY" or "SYSDATE" => "CURRENT_DATE",
            "USER" or "SESSION_USER" => "CURRENT_USER",
            _ => null,
        };
        return Table is null && function is not null ? new FunctionCall(function, []) { Position = Position } : null;
    }
}

/// <summary><c>*</c> or <c>table.*</c>: a whole select item, or the argument of <c>COUNT(*)</c>.</summary>
[Experimental("HSQL001")]
public sealed record StarExpression(QualifiedName? Table = null) : Expression;

/// <summary>DEFAULT, as a whole item of a VALUES row or the value of an assignment.</summary>
[Experimental("HSQL001")]
public sealed record DefaultExpression : Expression;

/// <summary>Unary minus or plus.</summary>
[Experimental("HSQL001")]
public sealed record SignExpression(bool IsNegative, Expression Operand) : Expression;

/// <summary><c>+ - * / %</c>.</summary>
[Experimental("HSQL001")]
public sealed record ArithmeticExpression(ArithmeticOperator Operator, Expression Left, Expression Right) : Expression;

/// <summary><c>left || right</c>.</summary>
[Experimental("HSQL001")]
public sealed record ConcatExpression(Expression Left, Expression Right) : Expression;

/// <summary><c>= &lt;&gt; &lt; &lt;= &gt; &gt;=</c>.</summary>
[Experimental("HSQL001")]
public sealed record ComparisonExpression(ComparisonOperator Operator, Expression Left, Expression Right) : Expression;

/// <summary>A comparison with ALL, or else ANY, of a query's rows. <c>x IN (query)</c> is <c>x = ANY (query)</c>.</summary>
[Experimental("HSQL001")]
public sealed record QuantifiedExpression(ComparisonOperator Operator, Expression Left, bool IsAll, Query Query) : Expression;

/// <summary>Two or more conditions joined by AND, or else by OR.</summary>
[Experimental("HSQL001")]
public sealed record LogicalExpression(bool IsAnd, SyntaxList<Expression> Operands) : Expression;

/// <summary>NOT.</summary>
[Experimental("HSQL001")]
public sealed record NotExpression(Expression Operand) : Expression
{
    // NOT IN and its kind make two nodes at one operator.
    internal override void Locate(SourcePosition position)
    {
        base.Locate(position);
        if (Operand.Position == default)
        {
            Operand.Locate(position);
        }
    }
}

/// <summary>IS NULL, and IS UNKNOWN.</summary>
[Experimental("HSQL001")]
public sealed record IsNullExpression(Expression Operand) : Expression;

/// <summary>IS DISTINCT FROM. <c>x IS TRUE</c> is <c>x IS NOT DISTINCT FROM TRUE</c>.</summary>
[Experimental("HSQL001")]
public sealed record IsDistinctExpression(Expression Left, Expression Right) : Expression;

/// <summary>BETWEEN.</summary>
[Experimental("HSQL001")]
public sealed record BetweenExpression(Expression Operand, Expression Low, Expression High) : Expression;

/// <summary>LIKE.</summary>
[Experimental("HSQL001")]
public sealed record LikeExpression(Expression Operand, Expression Pattern, Expression? Escape = null) : Expression;

/// <summary>IN with a list of values, which may be empty.</summary>
[Experimental("HSQL001")]
public sealed record InExpression(Expression Operand, SyntaxList<Expression> Items) : Expression;

/// <summary>EXISTS.</summary>
[Experimental("HSQL001")]
public sealed record ExistsExpression(Query Query) : Expression;

/// <summary>A query used as a value or a row.</summary>
[Experimental("HSQL001")]
public sealed record SubqueryExpression(Query Query) : Expression;

/// <summary>A row value of two or more items.</summary>
[Experimental("HSQL001")]
public sealed record RowExpression(SyntaxList<Expression> Items) : Expression;

/// <summary>CASE, with an operand in its simple form. <c>CASEWHEN(c, a, b)</c> is one too.</summary>
[Experimental("HSQL001")]
public sealed record CaseExpression(Expression? Operand, SyntaxList<WhenClause> Whens, Expression? Else) : Expression;

/// <summary>One branch of a CASE.</summary>
[Experimental("HSQL001")]
public sealed record WhenClause(Expression When, Expression Then) : SyntaxNode;

/// <summary>CAST, and CONVERT.</summary>
[Experimental("HSQL001")]
public sealed record CastExpression(Expression Operand, SqlType Type) : Expression;

/// <summary>NEXT VALUE FOR.</summary>
[Experimental("HSQL001")]
public sealed record NextValueExpression(QualifiedName Sequence) : Expression;

/// <summary>
/// A count of one unit, as in <c>INTERVAL '3' MONTH</c>. A constant such as <c>INTERVAL '1:30' HOUR TO MINUTE</c> is a literal.
/// </summary>
/// <param name="Count">A number where it was a constant, quoted or not; otherwise any expression, which may give text.</param>
/// <param name="Unit">What is counted.</param>
[Experimental("HSQL001")]
public sealed record IntervalExpression(Expression Count, IntervalUnit Unit) : Expression;

/// <summary>A field of an interval.</summary>
[Experimental("HSQL001")]
public enum IntervalUnit
{
    /// <summary>YEAR.</summary>
    Year,

    /// <summary>MONTH.</summary>
    Month,

    /// <summary>DAY.</summary>
    Day,

    /// <summary>HOUR.</summary>
    Hour,

    /// <summary>MINUTE.</summary>
    Minute,

    /// <summary>SECOND.</summary>
    Second,
}
