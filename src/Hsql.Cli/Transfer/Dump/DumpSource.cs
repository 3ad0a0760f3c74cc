using Hsql.Ado;
using Hsql.Cli.Input;
using Hsql.Cli.Running;
using Hsql.Cli.Transfer.Model;
using Hsql.Cli.Transfer.Native;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Dump;

/// <summary>A script in Hsql's SQL. It runs on a temporary database whose tables are all on disk, which is then read.</summary>
internal sealed class DumpSource(string path, Job job) : ISource
{
    private const string FirstUser = "SA";

    // A piece that starts with INSERT and has none of these needs no look at its statements.
    private static readonly string[] WatchedWords = ["CREATE", "SET", "DROP", "REVOKE", "SCRIPT", "BACKUP", "SHUTDOWN", "CONNECT"];

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("hsql-transfer-");
    private readonly Dictionary<QualifiedName, string?> _declaredStores = [];
    private readonly List<Statement> _deferred = [];
    private HsqlDatabase? _database;

    private HsqlDatabase Database => _database ??= HsqlDatabase.Create(Path.Join(_folder.FullName, "dump"), job);

    public Design ReadDesign(Func<QualifiedName, bool> isWanted)
    {
        job.SourcePlaces.Add(Job.RealPath(path));
        Database.Session.Execute("SET WRITE_DELAY 60; SET PROPERTY \"hsqldb.default_table_type\" 'cached'");
        Load();
        if (Database.Connection.HasUncommittedChanges)
        {
            throw Job.Failure($"{path} ends inside a transaction. It may have been cut short; if not, end it with COMMIT.");
        }

        var design = HsqlDesign.Of(HsqlDesign.Script(Database.Session).Where(item => item is not SetPropertyStatement).Concat(_deferred));
        return design with
        {
            Tables = [.. design.Tables.Select(table =>
                table with { Store = _declaredStores.GetValueOrDefault(table.Name, table.Store) })],
        };
    }

    public IEnumerable<SqlValue[]> Read(Table table) => Database.Read($"SELECT * FROM {Trees.Quote(table.Origin)}");

    public void Dispose()
    {
        _database?.Dispose();
        _folder.Delete(recursive: true);
    }

    private static bool OnlyInserts(string text) => text.StartsWith("INSERT", StringComparison.OrdinalIgnoreCase)
        && !WatchedWords.Any(word => text.Contains(word, StringComparison.OrdinalIgnoreCase));

    private void Load()
    {
        using var reader = Script.FromPath(path, null, job.Cancellation).Open();
        using var pieces = ScriptSplitter.Split(reader).GetEnumerator();
        SourcePosition? place = null;
        try
        {
            for (; pieces.MoveNext(); place = null)
            {
                place = pieces.Current.Start;
                Run(pieces.Current);
            }
        }
        catch (HsqlException error)
        {
            throw Job.Failure($"{path}, line {place?.Line ?? error.Line}: {Statements.Describe(error)}");
        }
    }

    private void Run(ScriptPiece piece)
    {
        if (OnlyInserts(piece.Text))
        {
            Database.Session.Execute(piece.Text);
            return;
        }

        foreach (var statement in SqlParser.ParseScript(piece.Text))
        {
            Run(statement);
        }
    }

    private void Run(Statement statement)
    {
        switch (statement)
        {
            case CreateTableStatement { IsTemporary: false, Store: null or "MEMORY" } table:
                var schema = table.Name.Schema ?? Statements.SessionInfo(Database.Connection, "SCHEMA");
                _declaredStores[new(schema, table.Name.Name)] = table.Store;
                Database.Session.Execute((table with { Store = "CACHED" }).ToString());
                break;

            // These would change how the temporary database works, or lock this connection out of it.
            case SetPropertyStatement or SetPasswordStatement { User: FirstUser }
                or DropStatement { Kind: ObjectKind.User, Name.Name: FirstUser }
                or GrantRolesStatement { IsRevoke: true, Grantees: [FirstUser] }:
                _deferred.Add(statement);
                break;
            case ScriptStatement or BackupStatement:
                job.Notes.Skip(statement.ToString(), "a source writes no files");
                break;
            case ShutdownStatement or ConnectStatement or DisconnectStatement or CheckpointStatement:
            case SetStatement { Setting: Setting.WriteDelay or Setting.MaxRows }:
                break;
            default:
                Database.Session.Execute(statement.ToString());
                break;
        }
    }
}
