using System.Diagnostics.CodeAnalysis;

namespace Hsql.Storage;

/// <summary>One kind of table: an <see cref="ITableStore"/> or an <see cref="IExternalStore"/>. Each database gets its own.</summary>
[SuppressMessage("Design", "CA1040", Justification = "It lets one AddStore take both kinds, and nothing else.")]
public interface IStore;
