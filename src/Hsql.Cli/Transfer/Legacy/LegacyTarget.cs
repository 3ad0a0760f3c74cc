using Hsql.Cli.Transfer.Files;
using Hsql.Cli.Transfer.Fitting;
using Hsql.Cli.Transfer.Model;
using Hsql.Legacy.Writing;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Legacy;

/// <summary>A .script and .properties that HSQLDB 1.8 opens.</summary>
internal sealed class LegacyTarget(string path, Job job) : ITarget
{
    // Java's calendar has no such days.
    private static readonly (DateTime First, DateTime End) CalendarGap = (new(1582, 10, 5), new(1582, 10, 15));

    private readonly Staging _staging = DatabaseFiles.Stage(path, job);
    private StreamWriter? _file;
    private LegacyScriptWriter? _writer;
    private IReadOnlyDictionary<QualifiedName, long> _counts = new Dictionary<QualifiedName, long>();

    public Naming Naming => Naming.Hsql;

    private string ScriptPath => $"{path}.script";

    private LegacyScriptWriter Writer => _writer ??= new(
        _file = _staging.CreateText(ScriptPath),
        (subject, how) => job.Notes.Change(subject, how),
        (subject, why) => job.Notes.Skip(subject, why));

    public IReadOnlyList<Table> Prepare(Design design, ISource source)
    {
        design = design with { Tables = [.. design.Tables.Select(table => KeepFractions(table, source))] };
        var collation = design.Prelude.Where(statement => statement is SetStatement { Setting: Setting.Collation }).ToList();
        _ = Extras.Drop(design with { Tables = [], Sequences = [], Prelude = [.. design.Prelude.Except(collation)] }, job, "HSQLDB 1.8");
        design = Extras.Simplify(design with { Prelude = collation }, job, "HSQLDB 1.8");
        Writer.Define([.. Outline.BeforeRows(design), .. Outline.AfterRows(design).Select(step => step.Statement)]);
        return design.Tables;
    }

    public void Write(Table table, IEnumerable<SqlValue[]> rows) => Writer.Insert(table.Name, rows.Select(row => Watch(table, row)));

    public void Complete()
    {
        _file?.Dispose();
        File.WriteAllText(_staging.DraftOf($"{path}.properties"), LegacyScriptWriter.Properties);
        using var written = File.OpenText(_staging.DraftOf(ScriptPath));
        _counts = LegacyScriptWriter.CountRows(written);
    }

    public long Count(Table table) => _counts.GetValueOrDefault(table.Name);

    public void Commit()
    {
        DatabaseFiles.RefuseOpen(path);
        _staging.Publish();
    }

    public void Dispose()
    {
        using (_staging)
        {
            _file?.Dispose();
        }
    }

    private SqlValue[] Watch(Table table, SqlValue[] row)
    {
        for (var i = 0; i < row.Length; i++)
        {
            if (row[i].Kind is SqlKind.Date or SqlKind.Timestamp or SqlKind.TimestampWithTimeZone
                && ClrValues.Get<DateTime>(row[i]) is var day && day >= CalendarGap.First && day < CalendarGap.End)
            {
                job.Notes.ChangeValue(
                    Naming.Describe(table.Name), table.Columns[i].Name, "1.8 reads a day of 5 to 14 October 1582 as ten days later");
            }
        }

        return row;
    }

    private Table KeepFractions(Table table, ISource source) => table with
    {
        Columns = [.. table.Columns.Zip(ColumnSurvey.Of(table, source, job, type => type.Kind == SqlKind.Time), (column, survey) =>
        {
            if (survey.HasFractionOfSecond)
            {
                job.Notes.Change(
                    $"Column {Naming.Describe(table.Name)}.{column.Name}", "it is VARCHAR, because 1.8's TIME has no fraction of a second");
            }

            return survey.HasFractionOfSecond ? column with { Type = SqlType.VarChar } : column;
        })],
    };
}
