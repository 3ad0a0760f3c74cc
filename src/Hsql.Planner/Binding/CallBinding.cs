using Hsql.Functions;
using Hsql.Planner.Expressions;
using Hsql.Sql;

namespace Hsql.Planner.Binding;

/// <summary>Binds function calls, and CASE with the calls that abbreviate it.</summary>
internal static class CallBinding
{
    private static readonly string[] CaseAbbreviations = ["COALESCE", "IFNULL", "NVL", "NULLIF"];

    public static BoundExpression BindCall(this ExpressionBinder binder, FunctionCall call)
    {
        var isAggregate = binder.IsAggregate(call.Name);
        if (!isAggregate && (call.IsDistinct || call.Filter is not null || call.OrderBy.Count > 0))
        {
            var clause = call.IsDistinct ? "DISTINCT" : call.Filter is null ? "ORDER BY" : "FILTER";
            throw call.Error(SqlError.MisplacedExpression, $"{clause} needs an aggregate, and {call.Name} is not one.");
        }

        if (call.Over is not null)
        {
            return binder.BindWindowCall(call);
        }

        if (isAggregate)
        {
            return binder.BindAggregate(call);
        }

        BoundExpression[] arguments = [.. call.Arguments.Select(binder.Bind)];
        return (call.Name, arguments.Length) switch
        {
            ("COALESCE", > 0) or ("IFNULL" or "NVL", 2) => Coalesce(arguments, call),
            ("NULLIF", 2) => Coercion.Reusing(arguments[0], value => new BoundCase(
                value.Type,
                [Coercion.Compare(ComparisonOperator.Equal, value, arguments[1], call), BoundConstant.NullOf(value.Type), value])),
            _ when CaseAbbreviations.Contains(call.Name) =>
                throw call.Error(SqlError.UnknownFunction, $"Function {call.Name} does not take {arguments.Length} argument(s)."),
            _ => binder.Call(call.Name, arguments, call),
        };
    }

    public static BoundCall Call(this ExpressionBinder binder, string name, BoundExpression[] arguments, SyntaxNode place)
    {
        var catalog = binder.Context.Catalog;
        if (catalog.FindFunction(name) is not { } function)
        {
            var known = catalog.FunctionNames.Concat(AggregateBinding.Functions.Keys).Concat(CaseAbbreviations);
            throw WindowBinding.Functions.ContainsKey(name)
                ? place.Error(SqlError.MisplacedExpression, $"The window function {name} needs OVER.")
                : place.Error(SqlError.UnknownFunction, $"Function {name} not found.{Spelling.Suggest(name, known)}");
        }

        return Call(function, arguments, place);
    }

    public static BoundCall Call(ScalarFunction function, BoundExpression[] arguments, SyntaxNode place)
    {
        var types = Array.ConvertAll(arguments, argument => argument.Type);
        var overload = function.Resolve(types)
            ?? throw place.Error(
                SqlError.UnknownFunction, $"Function {function.Name} does not take ({string.Join<SqlType>(", ", types)}).");
        for (var i = 0; i < arguments.Length; i++)
        {
            if (arguments[i] is BoundParameter { Inferred: not null })
            {
                arguments[i].UsedAs(WidestAt(i, function, overload.Parameters[i], types));
            }
        }

        return new BoundCall(function, overload, [.. arguments.Select((argument, i) => argument.To(overload.Parameters[i], place))]);
    }

    public static BoundCoalesce Coalesce(BoundExpression[] values, SyntaxNode place)
    {
        var type = Coercion.CommonType(values, place);
        return new BoundCoalesce(type, [.. values.Select(value => value.UsedLike(type).To(type))]);
    }

    public static BoundExpression BindCase(this ExpressionBinder binder, CaseExpression choice) => choice.Operand is null
        ? binder.BindBranches(choice, binder.BindCondition)
        : Coercion.Reusing(
            binder.Bind(choice.Operand),
            value => binder.BindBranches(choice, when => Coercion.Compare(ComparisonOperator.Equal, value, binder.Bind(when), when)));

    // NULL's type fits the first overload, to which a client would cut a fraction or a time of day that another one takes.
    private static SqlType WidestAt(int position, ScalarFunction function, SqlType first, SqlType[] types)
    {
        var wider = first.Kind.IsNumber() ? SqlType.Numeric : first.Kind == SqlKind.Date ? SqlType.Timestamp : first;
        var overload = function.Resolve([.. types[..position], wider, .. types[(position + 1)..]]);
        return overload?.Parameters[position].Kind == wider.Kind ? wider : first;
    }

    private static BoundCase BindBranches(this ExpressionBinder binder, CaseExpression choice, Func<Expression, BoundExpression> bindWhen)
    {
        var branches = choice.Whens.Select(branch => (When: bindWhen(branch.When), Then: binder.Bind(branch.Then))).ToList();
        var otherwise = choice.Else is null ? BoundConstant.NullOf(SqlType.Null) : binder.Bind(choice.Else);
        var type = Coercion.CommonType([.. branches.Select(branch => branch.Then), otherwise], choice);
        BoundExpression Result(BoundExpression value) => value.UsedLike(type).To(type);
        return new BoundCase(type, [.. branches.SelectMany(branch => new[] { branch.When, Result(branch.Then) }), Result(otherwise)]);
    }
}
