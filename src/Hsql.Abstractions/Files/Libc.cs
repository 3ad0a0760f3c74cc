using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Hsql.Files;

/// <summary>The system calls that .NET does not expose.</summary>
[UnsupportedOSPlatform("windows")]
internal static partial class Libc
{
    private const int Interrupted = 4;
    private const int AccessDenied = 13;
    private const int NotSupported = 22;
    private const int ReadOnly = 0;

    /// <summary>Syncs a file's bytes and length, but not its times, whose change would cost a second write to the disk.</summary>
    [SupportedOSPlatform("linux")]
    public static void SyncData(SafeFileHandle file)
    {
        while (FDataSync(file) != 0)
        {
            ThrowUnlessInterrupted();
        }
    }

    /// <summary>Syncs a folder, unless it may not be listed or its file system has no such operation.</summary>
    public static void SyncDirectory(string path)
    {
        int descriptor;
        while ((descriptor = Open(path, ReadOnly)) < 0)
        {
            if (Marshal.GetLastPInvokeError() == AccessDenied)
            {
                return;
            }

            ThrowUnlessInterrupted();
        }

        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        while (FSync(folder) != 0 && Marshal.GetLastPInvokeError() != NotSupported)
        {
            ThrowUnlessInterrupted();
        }
    }

    /// <summary>Whether a file has positions. Unlike .NET's way of opening a pipe, this does not wait for a writer.</summary>
    public static bool CanSeek(string path)
    {
        var nonBlocking = OperatingSystem.IsLinux() || OperatingSystem.IsAndroid() ? 0x800 : 4;
        int descriptor;
        while ((descriptor = Open(path, ReadOnly | nonBlocking)) < 0)
        {
            ThrowUnlessInterrupted();
        }

        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        using var file = new FileStream(handle, FileAccess.Read, bufferSize: 0);
        return file.CanSeek;
    }

    private static void ThrowUnlessInterrupted()
    {
        if (Marshal.GetLastPInvokeError() is not Interrupted and var error)
        {
            throw new IOException(Marshal.GetPInvokeErrorMessage(error), error);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int FSync(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "fdatasync", SetLastError = true)]
    private static partial int FDataSync(SafeFileHandle file);
}
