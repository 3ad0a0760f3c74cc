using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>COMMENT ON.</summary>
internal static class CommentDefinitions
{
    public static void Set(CatalogEditor editor, CommentStatement comment)
    {
        var table = editor.GetTable(comment.Table);
        editor.Save(comment.Column is not null && table.GetColumn(comment.Column, comment) is var position
            ? table.WithColumn(position, table.Columns[position] with { Comment = comment.Text })
            : table with { Comment = comment.Text });
    }
}
