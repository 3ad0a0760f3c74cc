using System.Runtime.CompilerServices;

namespace Hsql.Engine.Execution;

/// <summary>How the loops over a batch are compiled.</summary>
internal static class Kernel
{
    /// <summary>Optimised at once: tiered compilation would leave a process's first large queries several times slower.</summary>
    public const MethodImplOptions Options = MethodImplOptions.AggressiveOptimization;
}
