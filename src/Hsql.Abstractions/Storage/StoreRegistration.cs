using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>A store under the word that CREATE TABLE names it by. The last registration of a name wins.</summary>
/// <param name="Name">The word, in upper case.</param>
/// <param name="Create">Makes the store for one database. That database disposes it, if it is disposable.</param>
[Experimental("HSQL001")]
public sealed record StoreRegistration(string Name, Func<IServiceProvider, IStore> Create);
