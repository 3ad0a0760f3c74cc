namespace Hsql.Tests.Ado;

/// <summary>How a test's connections reach their database.</summary>
public enum Route
{
    InProcess,
    Socket,
    Http,
}
