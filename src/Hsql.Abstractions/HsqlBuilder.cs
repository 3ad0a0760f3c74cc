using System.Diagnostics.CodeAnalysis;
using Hsql.Files;
using Hsql.Functions;
using Hsql.Journaling;
using Hsql.Storage;
using Hsql.Triggers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using static Hsql.ClrValues;

namespace Hsql;

/// <summary>Composes an engine from packages, each of which adds a method such as <c>AddMemoryStore</c> or <c>AddWal</c>.</summary>
/// <param name="services">The container that the parts are registered in.</param>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in a required parameter, so no call is ambiguous.")]
public sealed class HsqlBuilder(IServiceCollection services)
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;
    private const DynamicallyAccessedMemberTypes Properties = DynamicallyAccessedMemberTypes.PublicProperties;

    /// <summary>This engine's own container, in which the parts are registered.</summary>
    public IServiceCollection Services { get; } = services;

    /// <summary>Adds a kind of table: <c>AddStore&lt;MyStore&gt;("MINE")</c> allows <c>CREATE MINE TABLE</c>.</summary>
    public HsqlBuilder AddStore<[DynamicallyAccessedMembers(Constructors)] TStore>(string name)
        where TStore : class, IStore => AddStore(name, static provider => ActivatorUtilities.CreateInstance<TStore>(provider));

    /// <summary>Adds a kind of table.</summary>
    /// <param name="name">The word between CREATE and TABLE, in any case.</param>
    /// <param name="create">Makes one database's store, which it disposes. The services include a <see cref="StoreContext"/>.</param>
    public HsqlBuilder AddStore(string name, Func<IServiceProvider, IStore> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(create);
        return Add(new StoreRegistration(name.ToUpperInvariant(), create));
    }

    /// <summary>Puts the files of every database in a file system other than the operating system's.</summary>
    [Experimental("HSQL001")]
    public HsqlBuilder AddFileSystem(IFileSystem fileSystem) => Add(fileSystem);

    /// <summary>Makes <c>file:</c> databases durable through a journal other than that of <c>AddWal</c>.</summary>
    [Experimental("HSQL001")]
    public HsqlBuilder AddJournal<[DynamicallyAccessedMembers(Constructors)] TProvider>()
        where TProvider : class, IJournalProvider
    {
        Services.AddSingleton<IJournalProvider, TProvider>();
        return this;
    }

    /// <summary>Gives the engine its loggers. One from <c>AddHsql</c> has the application's already.</summary>
    public HsqlBuilder AddLoggerFactory(ILoggerFactory loggerFactory) => Add(loggerFactory);

    /// <summary>Adds a read-only table to every database.</summary>
    public HsqlBuilder AddTable(string name, ITableSource source)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(source);
        return source.Columns is { Count: > 0 } columns && columns.DistinctBy(column => column.Name).Count() == columns.Count
            ? Add(new TableRegistration(name.ToUpperInvariant(), _ => source))
            : throw new ArgumentException($"Table {name} needs at least one column, and a different name for each.", nameof(source));
    }

    /// <summary>Adds a collection to every database as a read-only table. Each query enumerates it anew.</summary>
    /// <param name="name">The table's name, which folds to upper case like any unquoted one.</param>
    /// <param name="rows">An object for each row. Several connections may enumerate them at once.</param>
    /// <param name="columns">Adds the columns. Without it they are the public properties that have a SQL type.</param>
    public HsqlBuilder AddTable<[DynamicallyAccessedMembers(Properties)] TRow>(
        string name, IEnumerable<TRow> rows, Action<TableColumns<TRow>>? columns = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return AddTable(name, new CollectionTable<TRow>(() => rows, columns) { Counted = rows });
    }

    /// <inheritdoc cref="AddTable{TRow}(string, IEnumerable{TRow}, Action{TableColumns{TRow}})"/>
    public HsqlBuilder AddTable<[DynamicallyAccessedMembers(Properties)] TRow>(
        string name, Func<IEnumerable<TRow>> rows, Action<TableColumns<TRow>>? columns = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return AddTable(name, new CollectionTable<TRow>(rows, columns));
    }

    /// <summary>Adds a scalar function, or another overload of one. Its SQL types follow from the delegate's.</summary>
    /// <remarks>A NULL argument gives NULL without a call, unless its parameter is nullable.</remarks>
    /// <param name="name">The name that SQL calls, in any case, or that CREATE ALIAS refers to.</param>
    /// <param name="function">The computation. Several connections may run it at once.</param>
    /// <param name="isDeterministic">Whether equal arguments always give an equal result, so that calls may be moved or left out.</param>
    public HsqlBuilder AddFunction<TResult>(string name, Func<TResult> function, bool isDeterministic = false) =>
        AddScalar(new(name, function, []), _ => function(), isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, TResult>(string name, Func<T1, TResult> function, bool isDeterministic = false) =>
        AddScalar(new(name, function, [typeof(T1)]), a => function(Get<T1>(a[0])), isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, TResult>(string name, Func<T1, T2, TResult> function, bool isDeterministic = false) =>
        AddScalar(new(name, function, [typeof(T1), typeof(T2)]), a => function(Get<T1>(a[0]), Get<T2>(a[1])), isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, TResult>(string name, Func<T1, T2, T3, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2])),
            isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, T4, TResult>(
        string name, Func<T1, T2, T3, T4, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3])),
            isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, T4, T5, TResult>(
        string name, Func<T1, T2, T3, T4, T5, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3]), Get<T5>(a[4])),
            isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, T4, T5, T6, TResult>(
        string name, Func<T1, T2, T3, T4, T5, T6, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5), typeof(T6)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3]), Get<T5>(a[4]), Get<T6>(a[5])),
            isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, T4, T5, T6, T7, TResult>(
        string name, Func<T1, T2, T3, T4, T5, T6, T7, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5), typeof(T6), typeof(T7)]),
            a => function(
                Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3]),
                Get<T5>(a[4]), Get<T6>(a[5]), Get<T7>(a[6])),
            isDeterministic);

    /// <inheritdoc cref="AddFunction{TResult}(string, Func{TResult}, bool)"/>
    public HsqlBuilder AddFunction<T1, T2, T3, T4, T5, T6, T7, T8, TResult>(
        string name, Func<T1, T2, T3, T4, T5, T6, T7, T8, TResult> function, bool isDeterministic = false) =>
        AddScalar(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4), typeof(T5), typeof(T6), typeof(T7), typeof(T8)]),
            a => function(
                Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3]),
                Get<T5>(a[4]), Get<T6>(a[5]), Get<T7>(a[6]), Get<T8>(a[7])),
            isDeterministic);

    /// <summary>Adds an aggregate of one argument. Like the built-in ones, it skips NULL.</summary>
    /// <param name="name">The name that SQL calls, in any case.</param>
    /// <param name="seed">Makes the state of a new group.</param>
    /// <param name="step">Gives the state after one more value.</param>
    /// <param name="finish">Gives the result. In a window more steps may follow, so it must leave the state usable.</param>
    public HsqlBuilder AddAggregate<TState, TValue, TResult>(
        string name, Func<TState> seed, Func<TState, TValue, TState> step, Func<TState, TResult> finish)
    {
        ArgumentNullException.ThrowIfNull(seed);
        ArgumentNullException.ThrowIfNull(step);
        ArgumentNullException.ThrowIfNull(finish);
        return Add(HostDelegates.Aggregate(new(name, step, [typeof(TValue)]), seed, step, finish));
    }

    /// <summary>Adds a function that gives rows, for use in FROM. They are enumerated as the query reads them.</summary>
    /// <remarks>A NULL argument gives no rows, unless its parameter is nullable.</remarks>
    /// <param name="name">The name that SQL calls, in any case.</param>
    /// <param name="function">Gives an object for each row.</param>
    /// <param name="columns">Adds the columns: <c>columns =&gt; columns.Add("name", file =&gt; file.Name)</c>.</param>
    public HsqlBuilder AddTableFunction<TRow>(string name, Func<IEnumerable<TRow>> function, Action<TableColumns<TRow>> columns) =>
        AddRows(new(name, function, []), _ => function(), columns);

    /// <inheritdoc cref="AddTableFunction{TRow}(string, Func{IEnumerable{TRow}}, Action{TableColumns{TRow}})"/>
    public HsqlBuilder AddTableFunction<T1, TRow>(string name, Func<T1, IEnumerable<TRow>> function, Action<TableColumns<TRow>> columns) =>
        AddRows(new(name, function, [typeof(T1)]), a => function(Get<T1>(a[0])), columns);

    /// <inheritdoc cref="AddTableFunction{TRow}(string, Func{IEnumerable{TRow}}, Action{TableColumns{TRow}})"/>
    public HsqlBuilder AddTableFunction<T1, T2, TRow>(
        string name, Func<T1, T2, IEnumerable<TRow>> function, Action<TableColumns<TRow>> columns) =>
        AddRows(new(name, function, [typeof(T1), typeof(T2)]), a => function(Get<T1>(a[0]), Get<T2>(a[1])), columns);

    /// <inheritdoc cref="AddTableFunction{TRow}(string, Func{IEnumerable{TRow}}, Action{TableColumns{TRow}})"/>
    public HsqlBuilder AddTableFunction<T1, T2, T3, TRow>(
        string name, Func<T1, T2, T3, IEnumerable<TRow>> function, Action<TableColumns<TRow>> columns) =>
        AddRows(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2])),
            columns);

    /// <inheritdoc cref="AddTableFunction{TRow}(string, Func{IEnumerable{TRow}}, Action{TableColumns{TRow}})"/>
    public HsqlBuilder AddTableFunction<T1, T2, T3, T4, TRow>(
        string name, Func<T1, T2, T3, T4, IEnumerable<TRow>> function, Action<TableColumns<TRow>> columns) =>
        AddRows(
            new(name, function, [typeof(T1), typeof(T2), typeof(T3), typeof(T4)]),
            a => function(Get<T1>(a[0]), Get<T2>(a[1]), Get<T3>(a[2]), Get<T4>(a[3])),
            columns);

    /// <summary>Adds the code that triggers run.</summary>
    /// <param name="name">The name after CALL in CREATE TRIGGER, in any case.</param>
    /// <param name="handler">With QUEUE 0 it runs within the statement, which fails if it throws; otherwise in the background.</param>
    public HsqlBuilder AddTrigger(string name, Action<TriggerEvent> handler)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(handler);
        return Add(new TriggerRegistration(name, handler));
    }

    /// <summary>Adds the code that triggers run, with a service: <c>AddTrigger&lt;Audit&gt;("log", (audit, e) =&gt; ...)</c>.</summary>
    /// <remarks>The service is resolved once, when a database first opens. One that is not registered is constructed.</remarks>
    /// <inheritdoc cref="AddTrigger(string, Action{TriggerEvent})" path="/param"/>
    public HsqlBuilder AddTrigger<[DynamicallyAccessedMembers(Constructors)] TService>(string name, Action<TService, TriggerEvent> handler)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(handler);
        Services.AddSingleton(provider =>
        {
            var service = ActivatorUtilities.GetServiceOrCreateInstance<TService>(provider);
            return new TriggerRegistration(name, change => handler(service, change));
        });
        return this;
    }

    private HsqlBuilder AddScalar<TResult>(HostSignature signature, HostCall<TResult> call, bool isDeterministic) => Add(
        new FunctionRegistration(
            signature.Name, HostDelegates.Scalar(signature, call), isDeterministic ? Volatility.Immutable : Volatility.Volatile));

    private HsqlBuilder AddRows<TRow>(HostSignature signature, HostCall<IEnumerable<TRow>> call, Action<TableColumns<TRow>> columns)
    {
        ArgumentNullException.ThrowIfNull(columns);
        var added = new TableColumns<TRow>();
        columns(added);
        return added.Schema.Count > 0
            ? Add(HostDelegates.Table(signature, call, added))
            : throw new ArgumentException($"Table function {signature.Name} needs at least one column.", nameof(columns));
    }

    private HsqlBuilder Add<T>(T registration)
        where T : class
    {
        Services.AddSingleton(registration);
        return this;
    }
}
