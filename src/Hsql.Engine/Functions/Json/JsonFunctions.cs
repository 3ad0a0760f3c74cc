using Hsql.Functions;

namespace Hsql.Engine.Functions.Json;

/// <summary>The functions over JSON, which is held as text.</summary>
internal static class JsonFunctions
{
    private delegate SqlValue PathBody(JsonText document, JsonStep[] steps, ReadOnlySpan<SqlValue> args);

    public static TableFunction Elements { get; } = TableFunction.OfRows(
        "JSON_ELEMENTS", [Text, Text], [new("INDEX", SqlType.Integer), new("VALUE", Text)], (args, _) => ElementsOf(args))
        with
    { OptionalParameters = 1, EstimateRows = args => args[0].IsNull ? 0 : args[0].AsText.AsSpan().Count(',') + 1 };

    private static SqlType Text => SqlType.VarChar;

    public static void AddTo(FunctionTable table)
    {
        AddWithPath(table, "JSON_VALUE", [Text, Text], Text, optional: 0, (document, steps, _) =>
            document.Find(steps) is { IsScalar: true } place ? SqlValue.From(document.Read(place)) : default);
        AddWithPath(table, "JSON_QUERY", [Text, Text], Text, optional: 0, (document, steps, _) =>
            document.Find(steps) is { IsScalar: false } place ? SqlValue.From(document.Read(place)) : default);
        AddWithPath(table, "JSON_ARRAY_LENGTH", [Text, Text], SqlType.Integer, optional: 1, (document, steps, _) =>
            document.Elements(document.Find(steps)) is { } elements ? SqlValue.From(elements.Count) : default);
        AddWithPath(table, "JSON_SET", [Text, Text, Text], Text, optional: 0, (document, steps, args) =>
            SqlValue.From(document.With(steps, new JsonText(args[2].IsNull ? "null" : args[2].AsText))));
        table.Add("JSON_SCALAR", types => types is [var type]
            ? new([type.Kind == SqlKind.Null ? Text : type], Text, (args, _) => SqlValue.From(JsonScalars.Write(args[0])))
            : null);
    }

    private static void AddWithPath(FunctionTable table, string name, SqlType[] parameters, SqlType result, int optional, PathBody body) =>
        table.Add(name, types => FunctionTable.Match(types, new(parameters, result, WithPath(body)) { AcceptsNull = true }, optional));

    // Each call in a plan remembers its last path. Threads that race here only parse it again.
    private static FunctionBody WithPath(PathBody body)
    {
        JsonPath? last = null;
        return (args, _) =>
        {
            if (HasNoPlace(args))
            {
                return default;
            }

            var path = args.Length == 1 ? null : last;
            if (args.Length > 1 && path?.Text != args[1].AsText)
            {
                last = path = JsonPath.Parse(args[1].AsText);
            }

            return body(new(args[0].AsText), path?.Steps ?? [], args);
        };
    }

    private static bool HasNoPlace(ReadOnlySpan<SqlValue> args) => args is [{ IsNull: true }, ..] or [_, { IsNull: true }, ..];

    private static IEnumerable<SqlValue[]> ElementsOf(SqlValue[] args)
    {
        if (HasNoPlace(args))
        {
            yield break;
        }

        var document = new JsonText(args[0].AsText);
        var elements = document.Elements(document.Find(args.Length > 1 ? JsonPath.Parse(args[1].AsText).Steps : []));
        var row = new SqlValue[2];
        for (var i = 0; i < elements?.Count; i++)
        {
            (row[0], row[1]) = (SqlValue.From(i), SqlValue.From(document.Read(elements[i])));
            yield return row;
        }
    }
}
