namespace Hsql.Sql;

/// <summary>Which keywords cannot be names, and where. Any keyword not listed here is a name everywhere.</summary>
internal static class Words
{
    /// <summary>Whether the word is a name only in quotes or after a dot.</summary>
    public static bool IsReserved(Keyword word) => word is Keyword.All or Keyword.And or Keyword.As or Keyword.Between or Keyword.Case
        or Keyword.Distinct or Keyword.Else or Keyword.Except or Keyword.Exists or Keyword.False or Keyword.From or Keyword.Having
        or Keyword.In or Keyword.Intersect or Keyword.Into or Keyword.Is or Keyword.Join or Keyword.Like or Keyword.Not or Keyword.Null
        or Keyword.On or Keyword.Or or Keyword.Select or Keyword.Then or Keyword.True or Keyword.Union or Keyword.Values or Keyword.When
        or Keyword.Where;

    /// <summary>Whether the word may go on with a statement at a place where an alias could stand too.</summary>
    public static bool StartsClause(Keyword word) => word is Keyword.Cross or Keyword.Fetch or Keyword.For or Keyword.Full or Keyword.Group
        or Keyword.Inner or Keyword.Left or Keyword.Limit or Keyword.Minus or Keyword.Natural or Keyword.Offset or Keyword.Order
        or Keyword.Outer or Keyword.Returning or Keyword.Right or Keyword.Using or Keyword.Window;

    public static bool StartsStatement(Keyword word) => IsWholeStatement(word) || word is Keyword.Alter or Keyword.Call or Keyword.Connect
        or Keyword.Create or Keyword.Delete or Keyword.Drop or Keyword.Explain or Keyword.Grant or Keyword.Insert or Keyword.Merge
        or Keyword.Release or Keyword.Revoke or Keyword.Savepoint or Keyword.Select or Keyword.Set or Keyword.Start or Keyword.Truncate
        or Keyword.Update or Keyword.Values or Keyword.With or Keyword.Backup;

    public static bool IsWholeStatement(Keyword word) => word is Keyword.Begin or Keyword.Checkpoint or Keyword.Commit
        or Keyword.Disconnect or Keyword.Rollback or Keyword.Script or Keyword.Shutdown;

    /// <summary>Whether the word calls a function without parentheses.</summary>
    public static bool IsBareFunction(Keyword word) =>
        word is Keyword.CurrentDate or Keyword.CurrentTime or Keyword.CurrentTimestamp or Keyword.CurrentUser;

    /// <summary>Whether the word means something else at some place where a column, table or function could be named.</summary>
    public static bool HasOwnMeaning(Keyword word) => IsBareFunction(word) || word is Keyword.Any or Keyword.Authorization or Keyword.Both
        or Keyword.Casewhen or Keyword.Cast or Keyword.Check or Keyword.Class or Keyword.Column or Keyword.Constraint or Keyword.Convert
        or Keyword.Default or Keyword.Extract or Keyword.Groups or Keyword.If or Keyword.Interval or Keyword.Lateral or Keyword.Leading
        or Keyword.Localtime or Keyword.Localtimestamp or Keyword.Partition or Keyword.Range or Keyword.Recursive or Keyword.Row
        or Keyword.Rows or Keyword.Some or Keyword.Table or Keyword.Top or Keyword.Trailing or Keyword.Unbounded or Keyword.Unique
        or Keyword.Usage or Keyword.Overlay;
}
