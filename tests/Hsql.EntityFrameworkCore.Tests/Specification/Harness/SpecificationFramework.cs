using System.Globalization;
using System.IO.Hashing;
using System.Reflection;
using System.Text;
using Xunit.Abstractions;
using Xunit.Sdk;

[assembly: TestFramework("Hsql.EntityFrameworkCore.Tests.Specification.SpecificationFramework", "Hsql.EntityFrameworkCore.Tests")]

namespace Hsql.EntityFrameworkCore.Tests.Specification;

/// <summary>Applies <see cref="SkipAttribute"/>, and keeps a fixed share of the tests that come from Microsoft's suite.</summary>
public sealed class SpecificationFramework(IMessageSink diagnostics) : XunitTestFramework(diagnostics)
{
    private static readonly int Percent =
        int.Parse(Environment.GetEnvironmentVariable("HSQL_EF_PERCENT") ?? "5", CultureInfo.InvariantCulture);

    protected override ITestFrameworkDiscoverer CreateDiscoverer(IAssemblyInfo assemblyInfo) =>
        new Discoverer(assemblyInfo, SourceInformationProvider, DiagnosticMessageSink);

    private sealed class Discoverer(IAssemblyInfo assembly, ISourceInformationProvider sources, IMessageSink diagnostics)
        : XunitTestFrameworkDiscoverer(assembly, sources, diagnostics)
    {
        protected override bool FindTestsForMethod(
            ITestMethod testMethod, bool includeSourceInformation, IMessageBus messageBus, ITestFrameworkDiscoveryOptions discoveryOptions)
        {
            var (type, name) = (testMethod.TestClass.Class.ToRuntimeType(), testMethod.Method.Name);
            var isOurs = testMethod.Method.ToRuntimeMethod().GetBaseDefinition().DeclaringType!.Assembly == type.Assembly;
            if (!isOurs && XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{type.Name}.{name}")) % 100 >= Percent)
            {
                return true;
            }

            var skip = type.GetCustomAttributes<SkipAttribute>().FirstOrDefault(skip => skip.Methods.Contains(name));
            var bus = skip is null ? messageBus : new SkippingBus(messageBus, skip.Reason, DiagnosticMessageSink);
            return base.FindTestsForMethod(testMethod, includeSourceInformation, bus, discoveryOptions);
        }
    }

    // Each row of a theory is skipped by itself, so that a skip counts for as much as a pass.
    private sealed class SkippingBus(IMessageBus inner, string reason, IMessageSink diagnostics) : IMessageBus
    {
        public bool QueueMessage(IMessageSinkMessage message) =>
            inner.QueueMessage(message is ITestCaseDiscoveryMessage { TestCase: var found }
            ? new TestCaseDiscoveryMessage(new XunitSkippedDataRowTestCase(
                diagnostics, TestMethodDisplay.ClassAndMethod, TestMethodDisplayOptions.None, found.TestMethod, reason,
                    found.TestMethodArguments))
            : message);

        public void Dispose()
        {
        }
    }
}
