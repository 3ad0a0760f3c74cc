using System.Data;
using Hsql.Cli.Running;

namespace Hsql.Cli.SqlTool.Dsv;

/// <summary><c>\m</c>: a file into a table. Without a reject file or report, the first bad record ends it.</summary>
internal sealed class DsvImport(Workspace workspace, DsvReader reader, DsvInsert insert, Rejects rejects)
{
    // Under auto-commit the rows end up committed either way, and a commit for each would be most of the work.
    private const int RowsPerCommit = 10_000;

    private long _inserted;

    private string Summary => $"Imported {_inserted}, rejected {rejects.Count}, skipped {reader.Comments}.";

    public static async Task Run(Workspace workspace, string argument, CancellationToken cancellation)
    {
        var options = new DsvOptions(workspace.Variables);
        var (path, commentPrefix) = argument is [.. var file, '*'] ? (file.TrimEnd(), null) : (argument, options.CommentPrefix);

        // The reject file may be the file being read, so that is closed first.
        using var rejects = new Rejects(workspace, options, path);
        using var text = workspace.Open(workspace.Find(path, cancellation));
        var reader = new DsvReader(text, path, options.RowDelimiter, commentPrefix);
        var (header, table) = reader.ReadHeader(options.TargetTable);
        using var insert = new DsvInsert(workspace.Connection, table ?? Path.GetFileNameWithoutExtension(path), header, options);
        rejects.Start(header, reader.RowDelimiter ?? Environment.NewLine);
        await new DsvImport(workspace, reader, insert, rejects).Load(cancellation);
    }

    private async Task Load(CancellationToken cancellation)
    {
        var connection = workspace.Connection;
        var commits = Statements.AutoCommits(connection);
        if (commits)
        {
            Statements.Run(connection, "SET AUTOCOMMIT FALSE");
        }

        try
        {
            await InsertAll(commits, cancellation);
        }
        finally
        {
            rejects.Summary = Summary;
            if (commits && connection.State == ConnectionState.Open)
            {
                CommitAndRestore();
            }

            workspace.Printer.Notice(_inserted > 0 && !commits ? $"{Summary} The rows are not committed yet." : Summary);
        }

        workspace.RowsDone?.Invoke(_inserted);
    }

    private void CommitAndRestore()
    {
        try
        {
            Statements.Run(workspace.Connection, "COMMIT");
        }
        finally
        {
            Statements.Run(workspace.Connection, "SET AUTOCOMMIT TRUE");
        }
    }

    private async Task InsertAll(bool commits, CancellationToken cancellation)
    {
        while (reader.ReadRecord() is { } record)
        {
            cancellation.ThrowIfCancellationRequested();
            if (await insert.Run(record, cancellation) is { } reason)
            {
                if (!rejects.Add(record, reader.Line, reason))
                {
                    throw reader.Failure(reason);
                }
            }
            else if (++_inserted % RowsPerCommit == 0 && commits)
            {
                Statements.Run(workspace.Connection, "COMMIT");
            }
        }
    }
}
