using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Planner;
using Hsql.Sql;

namespace Hsql.Engine.Definitions;

/// <summary>Turns a column's definition into a column.</summary>
internal static class ColumnDefinitions
{
    public const int MaxColumns = 4096;

    /// <summary>Spells out what the present settings and schema add to a definition, so that it replays the same without them.</summary>
    public static ColumnDefinition Resolve(CatalogEditor editor, ColumnDefinition definition)
    {
        var type = ResolveType(editor, definition.Type);
        return definition with
        {
            Type = type,
            Default = ResolveDefault(editor, definition.Name, type, definition.Default),
            Computed = definition.Computed is { } computed ? computed with { Value = StoredSql.WithoutTableNames(computed.Value) } : null,
            OnUpdate = definition.OnUpdate is { } value
                ? StoredSql.MapSequences(StoredSql.WithoutTableNames(value), name => name with { Schema = name.Schema ?? editor.Schema })
                : null,
        };
    }

    public static SqlType ResolveType(CatalogEditor editor, SqlType type) => type switch
    {
        _ when editor.Session is { IsLoading: true, IsImporting: false } => type,
        { Name: "VARCHAR" } when editor.Session.Database.IgnoresCase => SqlType.VarCharIgnoreCase with { Size = type.Size },
        { Name: "CHAR", Size: null } when editor.Catalog.Settings.EnforcesSizes => type with { Size = 1 },
        _ => type,
    };

    public static Expression? ResolveDefault(CatalogEditor editor, string column, SqlType type, Expression? value)
    {
        if (value is null)
        {
            return null;
        }

        // 1.8 also takes the present time in quotes.
        if (type.Kind.IsDateTime() && value is LiteralExpression { Value: { Kind: SqlKind.Text } word } && word.AsText.ToUpperInvariant()
            is "NOW" or "SYSDATE" or "TODAY" or "CURRENT_TIMESTAMP" or "CURRENT_DATE" or "CURRENT_TIME")
        {
            value = new FunctionCall(word.AsText.ToUpperInvariant(), []);
        }

        var resolved = value;
        editor.Bind(scope =>
        {
            var bound = QueryPlanner.BindRowExpression(value, scope, table: null, isCondition: false);
            resolved = StoredSql.Qualify(value, scope);
            try
            {
                // A call is not tried, since it may take a sequence's value or run the host's code.
                if (value is LiteralExpression or SignExpression { Operand: LiteralExpression })
                {
                    var enforcesSize = editor.Catalog.Settings.EnforcesSizes && !editor.Session.IsLoading;
                    SqlConvert.Assign(new RowEvaluator(bound, editor.ReadLatest()).Evaluate(), type, enforcesSize);
                }
                else if (!SqlConvert.CanConvert(bound.Value.Type.Kind, type.Kind))
                {
                    throw SqlError.InvalidConversion.With($"{bound.Value.Type} cannot be converted to {type}.");
                }
            }
            catch (HsqlException failure)
            {
                throw value.Position.Error(
                    SqlError.InvalidDefault, $"The DEFAULT of column {column} does not fit it: {failure.Message}", failure);
            }
        });
        return resolved;
    }

    public static Column Define(CatalogEditor editor, ColumnDefinition definition)
    {
        var (name, type) = (definition.Name, definition.Type);
        if (definition.Identity is { } identity)
        {
            if (!type.Kind.IsInteger() && type is not { Kind: SqlKind.Decimal, Size: not null, Scale: null or 0 })
            {
                throw definition.Error(
                    SqlError.WrongDataType, $"The identity column {name} must have an integer type or DECIMAL(n,0), not {type}.");
            }

            if (identity.Increment == 0 || definition.Default is not null)
            {
                throw definition.Error(
                    SqlError.InvalidDefault, $"The identity column {name} can have neither a DEFAULT nor an increment of 0.");
            }
        }

        if (definition is { Computed: not null } and ({ Default: not null } or { Identity: not null } or { OnUpdate: not null })
            or { Identity: not null, OnUpdate: not null })
        {
            throw definition.Error(
                SqlError.InvalidDefault, $"Column {name} is generated, and cannot also have a DEFAULT, ON UPDATE or another generation.");
        }

        return new Column(name, type.In(editor.Catalog.Collation.Order))
        {
            IsNullable = !definition.IsNotNull && definition.Identity is null,
            Default = definition.Default,
            Identity = definition.Identity,
            Computed = definition.Computed,
            OnUpdate = definition.OnUpdate,
        };
    }

    /// <summary>Checks what a table's columns must satisfy together.</summary>
    public static void Check(IReadOnlyList<Column> columns, SyntaxNode at)
    {
        if (columns.Count is 0 or > MaxColumns)
        {
            throw at.Error(SqlError.LimitExceeded, $"A table has from 1 to {MaxColumns} columns, not {columns.Count}.");
        }

        HashSet<string> names = [];
        if (columns.FirstOrDefault(column => !names.Add(column.Name)) is { } repeated)
        {
            throw at.Error(SqlError.ColumnExists, $"Column {repeated.Name} is defined twice.");
        }

        if (columns.Where(column => column.IsIdentity).Skip(1).FirstOrDefault() is { } second)
        {
            throw at.Error(SqlError.SecondPrimaryKey, $"Column {second.Name} would be a second identity column.");
        }
    }
}
