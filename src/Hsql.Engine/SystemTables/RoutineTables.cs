using Hsql.Engine.Catalogs;
using Hsql.Engine.Interop;
using Hsql.Functions;

namespace Hsql.Engine.SystemTables;

/// <summary>The functions that the reader may call, and their aliases.</summary>
internal static class RoutineTables
{
    public static SystemTable[] All =>
    [
        new("SYSTEM_PROCEDURES", "The functions, once for each number of arguments",
            """
            PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME! NUM_INPUT_PARAMS:INTEGER NUM_OUTPUT_PARAMS:INTEGER NUM_RESULT_SETS:INTEGER REMARKS
            PROCEDURE_TYPE:SMALLINT! ORIGIN! SPECIFIC_NAME!
            """,
            visible => SignaturesIn(visible).Select(found => Describe(found, visible.Catalog))),
        new("SYSTEM_PROCEDURECOLUMNS", "The parameters and result of each function; the type NULL stands for several",
            """
            PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME! COLUMN_NAME! COLUMN_TYPE:SMALLINT! DATA_TYPE:SMALLINT! TYPE_NAME!
            PRECISION:INTEGER LENGTH:INTEGER SCALE:SMALLINT RADIX:SMALLINT NULLABLE:SMALLINT! REMARKS SPECIFIC_NAME! SEQ:INTEGER!
            """,
            visible => SignaturesIn(visible).SelectMany(ColumnsOf)),
        new("SYSTEM_ALIASES", "The names that CREATE ALIAS has given to functions",
            "OBJECT_TYPE! OBJECT_CAT OBJECT_SCHEM OBJECT_NAME! ALIAS_CAT ALIAS_SCHEM ALIAS!",
            visible => visible.Catalog.Aliases
                .Where(alias => visible.Rights.IsAdmin || SignaturesOf(alias.Key, ScopeOf(visible)).Count > 0)
                .Select(object?[] (alias) => ["ROUTINE", null, Schema.Public, alias.Value, null, Schema.Public, alias.Key])),
    ];

    private static CatalogScope ScopeOf(VisibleCatalog visible) =>
        new(visible.Session, visible.Catalog, visible.Session.Schema, visible.Rights.Name);

    private static IEnumerable<Signature> SignaturesIn(VisibleCatalog visible)
    {
        var scope = ScopeOf(visible);
        return scope.FunctionNames.Distinct().Order(StringComparer.Ordinal).SelectMany(name => SignaturesOf(name, scope));
    }

    private static List<Signature> SignaturesOf(string name, CatalogScope scope) => VisibleCatalog.OrNull<List<Signature>>(() =>
        scope.FindAggregate(name) is { } aggregate ? [new(name, [aggregate.Parameter], aggregate.Result)]
        : scope.FindTableFunction(name) is { } table ? [new(name, table.Parameters, null)]
        : scope.FindFunction(name) is { } scalar ? Probe(name, scalar)
        : null) ?? [];

    // A function chooses its overload from the arguments, so it is offered each number of them. One that takes any number is listed once.
    private static List<Signature> Probe(string name, ScalarFunction function)
    {
        const int MoreThanAnyDeclares = 17;
        List<Signature> found = [];
        for (var count = 0; count <= MoreThanAnyDeclares; count++)
        {
            if (VisibleCatalog.OrNull(() => function.Resolve([.. Enumerable.Repeat(SqlType.Null, count)])) is { } overload)
            {
                found.Add(new(name, overload.Parameters, overload.Result));
            }
        }

        return found is [var shortest, .., { Parameters.Count: MoreThanAnyDeclares }] ? [shortest] : found;
    }

    private static object?[] Describe(Signature function, Catalog catalog)
    {
        const int ReturnsResult = 2;
        var origin = catalog.Aliases.ContainsKey(function.Name) ? "ALIAS" : "ROUTINE";
        return [null, Schema.Public, function.Name, function.Parameters.Count, 0, 1, null, ReturnsResult, origin, function.SpecificName];
    }

    private static IEnumerable<object?[]> ColumnsOf(Signature function)
    {
        const int Input = 1, Result = 3, Nullable = 1;
        var count = function.Parameters.Count;
        return function.Parameters.Append(function.Result).OfType<SqlType>().Select(JdbcType.Of).Select(object?[] (type, i) =>
        [
            null, Schema.Public, function.Name, $"@p{(i < count ? i + 1 : 0)}", i < count ? Input : Result, type.Code, type.Type.Name,
            type.Precision, type.Bytes, null, type.Radix, Nullable, null, function.SpecificName, i + 1,
        ]);
    }

    /// <summary>The result is null for a function that gives rows.</summary>
    private sealed record Signature(string Name, IReadOnlyList<SqlType> Parameters, SqlType? Result)
    {
        public string SpecificName => $"{Name}({string.Join(",", Parameters.Select(type => type.Name))})";
    }
}
