using System.Globalization;
using System.Numerics;

namespace Hsql.Cli.Transfer.Model;

/// <summary>The extremes of a column's values. Hsql and SQLite do not enforce declared sizes, so a stricter target asks the rows.</summary>
internal sealed class ColumnSurvey
{
    public int ShortestText { get; private set; } = int.MaxValue;

    public int LongestText { get; private set; }

    public int WholeDigits { get; private set; }

    public int Scale { get; private set; }

    public bool HasFractionOfSecond { get; private set; }

    /// <summary>Surveys each column of a table. No row is read unless some column's type matters.</summary>
    public static ColumnSurvey[] Of(Table table, ISource source, Job job, Func<SqlType, bool> matters)
    {
        ColumnSurvey[] surveys = [.. table.Columns.Select(_ => new ColumnSurvey())];
        int[] columns = [.. table.Columns.Index().Where(column => matters(column.Item.Type)).Select(column => column.Index)];
        foreach (var row in columns.Length == 0 || job.IsDataOnly ? [] : source.Read(table))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            foreach (var column in columns)
            {
                surveys[column].Add(row[column]);
            }
        }

        return surveys;
    }

    private void Add(in SqlValue value)
    {
        switch (value.Kind)
        {
            case SqlKind.Text:
                ShortestText = Math.Min(ShortestText, value.AsText.Length);
                LongestText = Math.Max(LongestText, value.AsText.Length);
                break;
            case SqlKind.Decimal:
                var digits = value.Unscaled.IsZero ? 0 : BigInteger.Abs(value.Unscaled).ToString(CultureInfo.InvariantCulture).Length;
                WholeDigits = Math.Max(WholeDigits, digits - value.Scale);
                Scale = Math.Max(Scale, value.Scale);
                break;
            case SqlKind.Time:
                HasFractionOfSecond |= value.Bits % (TimeSpan.TicksPerSecond * TimeSpan.NanosecondsPerTick) != 0;
                break;
        }
    }
}
