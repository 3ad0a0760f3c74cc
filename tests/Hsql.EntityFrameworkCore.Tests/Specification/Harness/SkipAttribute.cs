namespace Hsql.EntityFrameworkCore.Tests.Specification;

/// <summary>Skips tests that a class inherits from Microsoft's suite, and says why.</summary>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true)]
public sealed class SkipAttribute(string reason, params string[] methods) : Attribute
{
    public string Reason => reason;

    public IReadOnlyList<string> Methods => methods;
}
