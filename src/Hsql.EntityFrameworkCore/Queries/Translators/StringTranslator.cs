using System.Reflection;
using System.Text.RegularExpressions;
using Hsql.EntityFrameworkCore.Types;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Query.SqlExpressions;

namespace Hsql.EntityFrameworkCore.Queries.Translators;

/// <summary>The members of <see cref="string"/> and <see cref="char"/>, and <see cref="Regex.IsMatch(string, string)"/>.</summary>
internal sealed class StringTranslator(ISqlExpressionFactory sql) : IMethodCallTranslator, IMemberTranslator
{
    private readonly TextSearch _search = new(sql);

    public SqlExpression? Translate(
        SqlExpression? instance, MemberInfo member, Type returnType, IDiagnosticsLogger<DbLoggerCategory.Query> logger) =>
        member.DeclaringType == typeof(string) && member.Name == nameof(string.Length) && TextSearch.IsText(instance!)
            ? sql.Call("LENGTH", returnType, instance!)
            : null;

    public SqlExpression? Translate(
        SqlExpression? instance, MethodInfo method, IReadOnlyList<SqlExpression> arguments,
            IDiagnosticsLogger<DbLoggerCategory.Query> logger)
    {
        SqlExpression[] all = instance is null ? [.. arguments] : [instance, .. arguments];
        if (all is [] || !TextSearch.IsText(all[0]))
        {
            return null;
        }

        return method.DeclaringType == typeof(string) || method.DeclaringType == typeof(char) ? OfText(method.Name, all)
            : method.DeclaringType == typeof(Enumerable) && all is [var text] ? EndCharacter(method.Name, text)
            : method.DeclaringType == typeof(Regex) && method.Name == nameof(Regex.IsMatch) ? IsMatch(all)
            : null;
    }

    private SqlExpression? OfText(string name, SqlExpression[] arguments)
    {
        if (arguments is [.. var compared, var last] && last.Type == typeof(StringComparison))
        {
            return (last as SqlConstantExpression)?.Value switch
            {
                StringComparison.Ordinal => Compare(name, [.. compared.Select(WithCase)]) ?? OfText(name, compared),
                StringComparison.OrdinalIgnoreCase => Compare(
                    name, [.. compared.Select(
                        value => TextSearch.IsText(value) ? sql.Call("UPPER_SIMPLE", typeof(string), value) : value)]),
                _ => null,
            };
        }

        return (name, arguments) switch
        {
            ("ToUpper" or "ToUpperInvariant", [_]) => sql.CallLike("UPPER_SIMPLE", arguments),
            ("ToLower" or "ToLowerInvariant", [_]) => sql.CallLike("LOWER", arguments),
            ("Trim", _) => Trim("TRIM", arguments),
            ("TrimStart", _) => Trim("LTRIM", arguments),
            ("TrimEnd", _) => Trim("RTRIM", arguments),
            ("Substring", [var text, var start, .. var length]) => sql.CallLike("SUBSTRING", [text, sql.Position(start), .. length]),
            ("get_Chars", [var text, var index]) => sql.Call("SUBSTRING", typeof(char), text, sql.Position(index), sql.Constant(1)),
            ("Replace", [var text, _, _]) =>
                sql.Function("REPLACE", arguments, nullable: true, [true, false, false], typeof(string), text.TypeMapping),
            ("PadLeft", [var text, var width, .. var fill]) => Pad("LPAD", text, width, fill),
            ("PadRight", [var text, var width, .. var fill]) => Pad("RPAD", text, width, fill),
            ("IsNullOrWhiteSpace", [var text]) =>
                sql.OrElse(sql.IsNull(text), sql.Equal(sql.CallLike("TRIM_SPACE", text), sql.Constant(""))),
            ("StartsWith" or "EndsWith" or "Contains" or "IndexOf" or "CompareOrdinal", _) => Compare(name, arguments),
            _ => null,
        };
    }

    private static SqlExpression WithCase(SqlExpression text) =>
        TextCollations.IgnoresCase(text) ? new CollateExpression(text, TextCollations.Ordinal) : text;

    private SqlExpression? Compare(string name, SqlExpression[] arguments) => (name, arguments) switch
    {
        (_, [_, var other, ..]) when !TextSearch.IsText(other) => null,
        ("Equals", [var left, var right]) => sql.Equal(left, right),
        ("StartsWith", [var text, var part]) => _search.StartsWith(text, part),
        ("EndsWith", [var text, var part]) => _search.EndsWith(text, part),
        ("Contains", [var text, var part]) => _search.Contains(text, part),
        ("IndexOf", [var text, var part]) => _search.IndexOf(text, part, null),
        ("IndexOf", [var text, var part, var start]) => _search.IndexOf(text, part, start),
        ("Compare" or "CompareOrdinal", [var left, var right]) => sql.Case(
            [
                new(sql.Equal(left, right), sql.Constant(0)),
                new(sql.OrElse(sql.IsNull(left), sql.LessThan(left, right)), sql.Constant(-1)),
            ],
            sql.Constant(1)),
        _ => null,
    };

    private SqlExpression? Trim(string function, SqlExpression[] arguments) => arguments switch
    {
        [var text] => sql.CallLike($"{function}_SPACE", text),
        [var text, SqlConstantExpression { Value: null or char[] { Length: 0 } }] => sql.CallLike($"{function}_SPACE", text),
        [var text, SqlConstantExpression { Value: char[] characters }] =>
            sql.CallLike(function, text, sql.Constant(new string(characters))),
        [var text, var character] when character.Type == typeof(char) => sql.CallLike(function, text, character),
        _ => null,
    };

    // SQL's padding also cuts.
    private SqlExpression Pad(string function, SqlExpression text, SqlExpression width, SqlExpression[] fill) =>
        sql.CallLike(function, [text, sql.Call("GREATEST", typeof(int), width, sql.Call("LENGTH", typeof(int), text)), .. fill]);

    private SqlExpression? EndCharacter(string name, SqlExpression text) => name switch
    {
        nameof(Enumerable.FirstOrDefault) => sql.Call("RPAD", typeof(char), text, sql.Constant(1), NullCharacter()),
        nameof(Enumerable.LastOrDefault) =>
            sql.Call("RPAD", typeof(char), sql.CallLike("RIGHT", text, sql.Constant(1)), sql.Constant(1), NullCharacter()),
        _ => null,
    };

    private SqlExpression NullCharacter() => sql.Call("CHAR", typeof(char), sql.Constant(0));

    private SqlExpression? IsMatch(SqlExpression[] arguments)
    {
        var flags = arguments switch
        {
            [_, _] => "",
            [_, _, SqlConstantExpression { Value: RegexOptions options }] => Flags(options),
            _ => null,
        };
        if (flags is null || !TextSearch.IsText(arguments[1]))
        {
            return null;
        }

        SqlExpression[] call = flags.Length == 0 ? arguments[..2] : [.. arguments[..2], sql.Constant(flags)];
        return sql.Coalesce(sql.Call("REGEXP_LIKE", typeof(bool), call), sql.Constant(false));
    }

    private static string? Flags(RegexOptions options)
    {
        (RegexOptions Option, char Flag)[] known =
        [
            (RegexOptions.IgnoreCase, 'i'), (RegexOptions.Multiline, 'm'), (RegexOptions.Singleline, 's'),
            (RegexOptions.IgnorePatternWhitespace, 'x'),
        ];
        const RegexOptions WithoutEffect = RegexOptions.Compiled | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking;
        return known.Aggregate(options & ~WithoutEffect, (rest, pair) => rest & ~pair.Option) == RegexOptions.None
            ? string.Concat(known.Where(pair => options.HasFlag(pair.Option)).Select(pair => pair.Flag))
            : null;
    }
}
