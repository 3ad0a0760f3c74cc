namespace Hsql.Functions;

/// <summary>Calls a host's delegate with SQL arguments.</summary>
internal delegate TResult HostCall<out TResult>(ReadOnlySpan<SqlValue> arguments);

/// <summary>Wraps a host's delegates as functions. Whatever they throw becomes <see cref="SqlError.FunctionFailed"/>.</summary>
internal static class HostDelegates
{
    public static FunctionOverload Scalar<TResult>(HostSignature signature, HostCall<TResult> call)
    {
        var result = HostSignature.SqlTypeOf(typeof(TResult));
        return new FunctionOverload(signature.Parameters, result, Body) { AcceptsNull = true };

        SqlValue Body(ReadOnlySpan<SqlValue> arguments, IFunctionContext? context)
        {
            try
            {
                return signature.Accepts(arguments) ? HostSignature.ToResult(call(arguments), result.Kind) : default;
            }
            catch (Exception failure)
            {
                throw signature.Failed(failure);
            }
        }
    }

    public static CustomAggregate Aggregate<TState, TValue, TResult>(
        HostSignature signature, Func<TState> seed, Func<TState, TValue, TState> step, Func<TState, TResult> finish)
    {
        var result = HostSignature.SqlTypeOf(typeof(TResult));
        var fold = new Fold<TState, TValue>(signature, step, state => HostSignature.ToResult(finish(state), result.Kind));
        return new CustomAggregate(
            signature.Name.ToUpperInvariant(),
            signature.Parameters[0],
            result,
            () => new AggregateState<TState, TValue>(fold, Guard(signature, static make => make(), seed)));
    }

    public static TableFunction Table<TRow>(HostSignature signature, HostCall<IEnumerable<TRow>> call, TableColumns<TRow> columns)
    {
        var readers = columns.Readers.ToArray();
        return TableFunction.OfRows(signature.Name.ToUpperInvariant(), signature.Parameters, [.. columns.Schema], Body);

        IEnumerable<SqlValue[]> Body(SqlValue[] arguments, IFunctionContext context) =>
            signature.Accepts(arguments) ? Guard(signature, Rows(arguments)) : [];

        IEnumerable<SqlValue[]> Rows(SqlValue[] arguments)
        {
            var values = new SqlValue[readers.Length];
            foreach (var row in call(arguments))
            {
                for (var i = 0; i < values.Length; i++)
                {
                    values[i] = readers[i](row);
                }

                yield return values;
            }
        }
    }

    private static IEnumerable<SqlValue[]> Guard(HostSignature signature, IEnumerable<SqlValue[]> rows)
    {
        var cursor = rows.GetEnumerator();
        try
        {
            while (Guard(signature, static cursor => cursor.MoveNext(), cursor))
            {
                yield return cursor.Current;
            }
        }
        finally
        {
            Guard(signature, Close, cursor);
        }

        static bool Close(IDisposable cursor)
        {
            cursor.Dispose();
            return true;
        }
    }

    private static TResult Guard<T, TResult>(HostSignature signature, Func<T, TResult> call, T argument)
    {
        try
        {
            return call(argument);
        }
        catch (Exception failure)
        {
            throw signature.Failed(failure);
        }
    }

    private sealed record Fold<TState, TValue>(HostSignature Signature, Func<TState, TValue, TState> Step, Func<TState, SqlValue> Finish);

    private sealed class AggregateState<TState, TValue>(Fold<TState, TValue> fold, TState state) : IAggregateState
    {
        public void Add(in SqlValue value) => state = Guard(
            fold.Signature, static call => call.Step(call.state, ClrValues.Get<TValue>(call.value)), (fold.Step, state, value));

        public SqlValue GetResult() => Guard(fold.Signature, fold.Finish, state);
    }
}
