using System.Collections.Immutable;
using Hsql.Engine.Access;
using Hsql.Engine.Functions;
using Hsql.Engine.Sessions;
using Hsql.Engine.Statements;
using Hsql.Engine.SystemTables;
using Hsql.Functions;
using Hsql.Planner;
using Hsql.Planner.Catalog;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Engine.Catalogs;

/// <summary>
/// A catalog as the planner sees it from one schema, with one grantee's rights. Every name in a plan has passed through here.
/// </summary>
internal sealed class CatalogScope : IPlannerCatalog
{
    private readonly Session _session;
    private readonly Catalog _catalog;
    private readonly string _schema;
    private readonly Rights _rights;
    private readonly CatalogScope _outermost;
    private readonly FunctionScope _functions;

    public CatalogScope(Session session, Catalog catalog, string schema, string grantee, CatalogScope? outer = null)
    {
        _session = session;
        _catalog = catalog;
        _schema = schema;
        _rights = new Rights(catalog, grantee);
        _outermost = outer?._outermost ?? this;
        _functions = new FunctionScope(session.IsImporting ? new() : session.Database.HostFunctions, catalog, _rights);
    }

    /// <summary>The tables, views and sequences that were asked for here, each with the schema that it was found in.</summary>
    public List<(QualifiedName Name, string Schema)> Resolved { get; } = [];

    /// <summary>Whether a temporary table was asked for, here or in a view, so that the plan serves this session alone.</summary>
    public bool UsesTemporaryTables { get; private set; }

    /// <summary>Whether a table function's columns, here or in a view, came from its arguments, so that the plan is not kept.</summary>
    public bool ServesOneRun { get; private set; }

    /// <summary>The values of the statement's parameters, which such a function may be given.</summary>
    public SqlValue[] Parameters { get; set; } = [];

    public PlannerOptions PlannerOptions => _session.Database.PlannerOptions;

    /// <summary>The host's rules. None may change or refuse what a database's own files hold.</summary>
    public IReadOnlyList<IRewriteRule> RewriteRules => _session.IsLoading ? [] : _session.Database.RewriteRules;

    public IEnumerable<string> FunctionNames => _functions.Names;

    public Collation Collation => _catalog.Collation.Order;

    /// <summary>The names that an object's own definition sees. It runs with the rights of its schema's owner.</summary>
    public static CatalogScope Of(SchemaObject definer, Session session, Catalog catalog, CatalogScope? outer = null) =>
        new(session, catalog, definer.Schema, catalog.Schemas[definer.Schema].Owner, outer);

    public IPlannerRelation GetRelation(QualifiedName name)
    {
        var schema = SchemaOf(name);
        if (schema == Schema.Information && InformationSchema.Find(name.Name) is { } rows)
        {
            return new ComputedTable(schema, name.Name, rows);
        }

        if (FindHostTable(schema, name) is { } source)
        {
            return _rights.MayCall(source.Name)
                ? source.In(Collation)
                : throw name.Error(
                    SqlError.AccessDenied, $"Access is denied: {_rights.Name} has not been granted ALL ON CLASS \"{source.Name}\".");
        }

        return Get(schema, name, TableActions.Select) switch
        {
            View view => new PlannerView(schema, view.Name, view.Columns, view.Query, Of(view, _session, _catalog, this)),
            var table => ForSession((Table)table),
        };
    }

    public IPlannerTable GetTarget(QualifiedName name, TableActions actions)
    {
        var schema = SchemaOf(name);
        return (schema == Schema.Information || FindHostTable(schema, name) is not null ? null : Get(schema, name, actions)) switch
        {
            Table { Rows.IsDurable: true } when _session is { Database.HasReadOnlyFiles: true, IsLoading: false } =>
                throw name.Error(SqlError.DataReadOnly, $"Table {name.Name} is in files that are open read-only."),
            Table { IsReadOnly: true } locked when _session.IsImporting && (locked with { IsReadOnly = false }).WhyReadOnly is null =>
                ForSession(locked),
            Table { WhyReadOnly: { } reason } => throw name.Error(SqlError.DataReadOnly, $"Table {name.Name} {reason}."),
            Table table => ForSession(table),
            View => throw name.Error(SqlError.NotATable, $"{name.Name} is a view, and only tables can be changed."),
            _ => throw name.Error(SqlError.DataReadOnly, $"Table {name.Name} is read-only."),
        };
    }

    public IPlannerCatalog ScopeOf(IPlannerTable table) => table is Table stored
        ? Of(stored, _session, _catalog, this)
        : new CatalogScope(_session, _catalog, table.Schema, Grantee.Dba, this);

    public ScalarFunction GetSequence(QualifiedName name)
    {
        var schema = SchemaOf(name);
        var sequence = _catalog.FindSequence(schema, name.Name) ?? throw name.Error(
            SqlError.SequenceNotFound,
            $"Sequence {name} not found.{Spelling.Suggest(name.Name, _catalog.In<Sequence>(schema).Select(other => other.Name))}");
        var next = new FunctionOverload([], sequence.Type, (_, context) => ((StatementContext)context!).Session.TakeNextValue(sequence));
        return new ScalarFunction($"NEXT VALUE FOR {sequence.Name}", _ => next) { Volatility = Volatility.Volatile };
    }

    public ScalarFunction? FindFunction(string name) => _functions.FindScalar(name);

    public CustomAggregate? FindAggregate(string name) => _functions.FindAggregate(name);

    public TableFunction? FindTableFunction(string name) => _functions.FindTable(name);

    public BoundTable BindTable(TableFunction tableFunction, ImmutableArray<BoundExpression> arguments)
    {
        _outermost.ServesOneRun |= !tableFunction.HasFixedColumns;
        return _session.TableCalls.Bind(tableFunction, arguments, Parameters, _catalog);
    }

    private string SchemaOf(QualifiedName name)
    {
        var schema = name.Schema is null ? _schema : _catalog.GetSchema(name.Schema, name);
        Resolved.Add((name, schema));
        return schema;
    }

    private HostTable? FindHostTable(string schema, QualifiedName name) =>
        _session.IsImporting ? null : _session.Database.HostTables.Find(_catalog, schema, name.Name);

    private SchemaObject Get(string schema, QualifiedName name, TableActions actions)
    {
        if (_catalog.FindRelation(schema, name.Name) is not { } relation)
        {
            var known = schema == Schema.Information
                ? InformationSchema.Names
                : _catalog.In<SchemaObject>(schema).Where(other => other is not Sequence && _rights.On(other) != 0)
                    .Select(other => other.Name)
                    .Concat(_session.Database.HostTables.VisibleTo(_rights, _catalog).Where(t => t.Schema == schema).Select(t => t.Name));
            var hint = Spelling.Suggest(name.Name, known) is { Length: > 0 } near ? near : SuggestSchema(name.Name);
            throw name.Error(SqlError.TableNotFound, $"Table {name} not found.{hint}");
        }

        _rights.Require(actions, relation, name);
        return relation;
    }

    private string SuggestSchema(string name) => _catalog.Objects.Where(other => other is not Sequence)
        .FirstOrDefault(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && _rights.On(other) != 0) is { } found
        ? $" Did you mean {new QualifiedName(found.Schema, found.Name)}?"
        : "";

    private Table ForSession(Table table)
    {
        _outermost.UsesTemporaryTables |= table.IsTemporary;
        return table.IsTemporary ? _session.TemporaryTables.In(_catalog).FindTable(table.Id)! : table;
    }
}
