using System.Globalization;
using Hsql.Storage.Postgres.Tables;
using Npgsql;

namespace Hsql.Storage.Postgres.Columns;

/// <summary>One column on the server that holds a value or a piece of it.</summary>
/// <param name="Column">The column.</param>
/// <param name="Type">The type that a parameter for it is sent as.</param>
/// <param name="Format">Gives that parameter's text, also for NULL.</param>
internal sealed record Part(RemoteColumn Column, string Type, Func<SqlValue, string?> Format);

/// <summary>A column of Hsql as a column on the server and its <see cref="Companions"/>.</summary>
internal sealed class ColumnMap
{
    private readonly Part? _nanos;
    private readonly Part? _offset;

    public ColumnMap(Relation relation, RemoteColumn remote, SqlType type)
    {
        (Remote, Type, IsCast) = (remote, type, !RemoteTypes.Matches(type, remote));
        if (IsCast && type.Kind != SqlKind.Text)
        {
            throw SqlError.ColumnTypesMismatch.With(
                $"Column {remote.Name} is {remote.DeclaredType} in PostgreSQL, which cannot be linked as {type}. " +
                $"Declare it as {RemoteTypes.ToLocal(relation, remote)}.");
        }

        var sentAs = IsCast || remote.Type == "varchar" ? "text" : type.Kind.IsInteger() ? "int8" : remote.Type;
        var main = new Part(remote, sentAs, value => value.IsNull ? null : Values.Format(value));
        var upper = Companion(Companions.Upper, "text", value => value.IsNull ? null : Companions.ToUpper(value.AsText));
        _nanos = Companion(Companions.Nanos, "int2", value => Times.Nanos(value).ToString(CultureInfo.InvariantCulture));
        _offset = Companion(Companions.Offset, "int2", value => Times.OffsetMinutes(value).ToString(CultureInfo.InvariantCulture));
        Parts = [.. new[] { main, _nanos, _offset, upper }.OfType<Part>()];
        KeyParts = upper is not null ? [upper] : _nanos is not null ? [main, _nanos] : [main];
        HasSameEquality = type.Kind != SqlKind.Text || upper is not null || (!IsCast && remote.IsDeterministic
            && !type.Collation.IgnoresCase && type.Collation.IgnoresTrailingSpaces == (remote.Type == "bpchar"));
        Fields = [IsCast || type.Kind == SqlKind.Decimal ? $"{remote.Quoted}::text" : remote.Quoted,
            .. new[] { _nanos, _offset }.OfType<Part>().Select(part => part.Column.Quoted)];

        Part? Companion(string suffix, string sent, Func<SqlValue, string?> format) =>
            Companions.For(type).Contains(suffix) && relation.Find(remote.Name + suffix) is { } column ? new(column, sent, format) : null;
    }

    public RemoteColumn Remote { get; }

    public SqlType Type { get; }

    /// <summary>Whether it is a type that Hsql lacks, and passes as text.</summary>
    public bool IsCast { get; }

    /// <summary>All that is written. The column itself is first.</summary>
    public Part[] Parts { get; }

    /// <summary>What is compared and indexed.</summary>
    public Part[] KeyParts { get; }

    /// <summary>Whether the server takes the same values for equal as Hsql does.</summary>
    public bool HasSameEquality { get; }

    /// <summary>What a query selects for <see cref="Read"/>.</summary>
    public string[] Fields { get; }

    /// <summary>Reads the value that starts at a field, and moves past it.</summary>
    public SqlValue Read(NpgsqlDataReader row, ref int field)
    {
        var first = field;
        field += Fields.Length;
        if (row.IsDBNull(first))
        {
            return SqlValue.Null;
        }

        var value = Type.Kind is >= SqlKind.Date and <= SqlKind.Interval
            ? Times.Read(row, first, Type.Kind, _nanos is null ? 0 : row.GetInt16(first + 1), _offset is null ? 0 : row.GetInt16(field - 1))
            : Values.Read(row, first, Type.Kind, Remote.Type);
        return value ?? throw SqlError.InvalidConversion.With(
            $"Column {Remote.Name} in PostgreSQL has a value that {Type} cannot hold. Linked as VARCHAR, it can be read.");
    }

    /// <summary>Whether the server can take a value for a comparison without changing it.</summary>
    public bool CanSend(in SqlValue value) => value.Kind switch
    {
        SqlKind.Text => Values.IsStorable(value.AsText),
        SqlKind.Decimal => value.Scale <= Values.MaxScale,
        SqlKind.Double when Remote.Type == "float4" => Values.Widen((float)value.AsDouble).Equals(value.AsDouble),
        >= SqlKind.Time and <= SqlKind.Interval => _nanos is not null || Times.FitsDigits(value, Remote.FractionDigits),
        _ => true,
    };

    /// <summary>Refuses a value that the server would round or cut. It refuses what is out of range itself.</summary>
    public void CheckFits(in SqlValue value)
    {
        if (value.Kind == SqlKind.Text && value.AsText.Length > Remote.Length && value.AsText.EnumerateRunes().Count() > Remote.Length)
        {
            throw SqlError.ValueTooLong.With($"The text is too long for column {Remote.Name} in PostgreSQL.");
        }

        if (!CanSend(value) || (value.Kind == SqlKind.Decimal && Remote.Digits is var (_, scale) && !Values.FitsScale(value, scale)))
        {
            throw SqlError.InvalidConversion.With(value.Kind == SqlKind.Text
                ? $"Column {Remote.Name} is in PostgreSQL, which cannot hold text with a NUL or with half a surrogate pair."
                : $"Column {Remote.Name} in PostgreSQL cannot hold all the digits of this {Type.Name}. CAST it to the column's type.");
        }
    }
}
