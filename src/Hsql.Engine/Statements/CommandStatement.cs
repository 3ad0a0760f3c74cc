using System.Runtime.InteropServices;
using Hsql.Ado;
using Hsql.Engine.Catalogs;
using Hsql.Engine.Execution;
using Hsql.Engine.Sessions;
using Hsql.Planner;
using Hsql.Planner.Plans;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>
/// One statement of a command's text, with its parameters. One whose shape is in the plan cache is parsed only to plan anew.
/// </summary>
internal sealed class CommandStatement
{
    private readonly string _text;
    private readonly Token _first;
    private Statement? _syntax;

    /// <summary>A statement with its literals in place.</summary>
    public CommandStatement(Statement syntax, string?[] parameterNames)
        : this("", default, parameterNames, [], IsPlanned(syntax) ? new PlanFamily(syntax) : null) => _syntax = syntax;

    /// <summary>A statement with the given literals lifted out.</summary>
    public CommandStatement(
        string text, Token first, string?[] parameterNames, ReadOnlySpan<SqlValue> literals, PlanFamily? plans, Statement? syntax = null)
    {
        _text = text;
        _first = first;
        _syntax = syntax;
        ParameterNames = parameterNames;
        Parameters = new SqlValue[parameterNames.Length + literals.Length];
        literals.CopyTo(Parameters.AsSpan(parameterNames.Length));
        Plans = plans;
    }

    public string?[] ParameterNames { get; }

    /// <summary>The user's parameters, then the lifted literals.</summary>
    public SqlValue[] Parameters { get; }

    /// <summary>Null for a statement that is not planned, such as DDL.</summary>
    public PlanFamily? Plans { get; private set; }

    /// <summary>Set to have its operators measured. Its plans must then be its own.</summary>
    public Profile? Profile { get; init; }

    /// <summary>The schema of its unqualified names, where that does not follow the session's.</summary>
    public string? Schema { get; set; }

    public Statement Syntax => _syntax ??= Parse(lift: true);

    public static bool IsPlanned(Statement syntax) => IsQuery(syntax) || syntax is ChangeStatement or TruncateStatement;

    public static bool IsQuery(Statement syntax) => syntax is QueryStatement or CallStatement;

    public CompiledPlan GetPlan(Session session, Catalog catalog)
    {
        var scope = new PlanScope(catalog, Schema ?? session.Schema, session.User, session.MaxRows, session.LoginId);
        return Plans!.Find(scope, Parameters) ?? Compile(session, scope);
    }

    /// <summary>Starts its plan. One that this run has already <paramref name="found"/> serves unless the catalog has changed.</summary>
    public Executor Start(Session session, in StatementView view, CompiledPlan? found, Interrupt interrupt)
    {
        var executor = (ReferenceEquals(found?.Scope.Catalog, view.Catalog) ? found! : GetPlan(session, view.Catalog)).Rent();
        executor.Start(session, view.Snapshot, Parameters, interrupt);
        return executor;
    }

    /// <summary>Plans a statement that this one contains, for the parameters' present values.</summary>
    public StatementPlan Plan(Statement inner, CatalogScope names) => Plan(inner, names, OwnKinds());

    // SET MAXROWS limits the rows that a query returns, and nothing that it reads on the way.
    private static Statement Limited(Statement syntax, int maxRows) => maxRows > 0 && syntax is QueryStatement statement
        ? statement with { Query = new Query(statement.Query) { Limit = new LiteralExpression(SqlValue.From(maxRows)) } }
        : syntax;

    private StatementPlan Plan(Statement syntax, CatalogScope names, SqlKind[] kinds)
    {
        names.Parameters = Parameters;
        var types = Array.ConvertAll(kinds, SqlType.Of);
        return QueryPlanner.Plan(syntax, names, types, names.PlannerOptions, names.RewriteRules, Parameters);
    }

    private SqlKind[] OwnKinds() => Array.ConvertAll(Parameters, parameter => parameter.Kind);

    private CompiledPlan Compile(Session session, in PlanScope scope)
    {
        var names = new CatalogScope(session, scope.Catalog, scope.Schema, scope.User);
        var kinds = Plans!.KindsFor(Parameters);
        StatementPlan plan;
        try
        {
            plan = Plan(Limited(Syntax, scope.MaxRows), names, kinds);
        }
        catch (HsqlException) when (_text.Length > 0 && Parameters.Length > 0)
        {
            // Sharing must never be why a statement fails, and its error should be about the text as written.
            var written = Parse(lift: false);
            plan = Plan(Limited(written, scope.MaxRows), names, kinds = OwnKinds());
            (_syntax, Plans) = (written, new PlanFamily(written));
        }

        var compiled = names.UsesTemporaryTables
            ? new CompiledPlan(plan, scope, session.TemporaryTables.In(scope.Catalog), kinds)
            : new CompiledPlan(plan, scope with { LoginId = PlanScope.AnySession }, scope.Catalog, kinds);
        (compiled.Profile = Profile)?.Plan = plan;
        if (!names.ServesOneRun)
        {
            Plans.Add(compiled);
        }

        return compiled;
    }

    private Statement Parse(bool lift)
    {
        List<Token> tokens = [];
        var lexer = new Lexer(_text, _first.Start, _first.Position);
        StatementReader.ReadToSemicolon(ref lexer, tokens);
        if (lift && new StatementShape() is var shape && shape.TryBuild(_text, CollectionsMarshal.AsSpan(tokens), ParameterNames.Length))
        {
            tokens = shape.Tokens;
        }

        return SqlParser.ParseStatement(_text, CollectionsMarshal.AsSpan(tokens), out _);
    }
}
