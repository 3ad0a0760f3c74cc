using Hsql.Ado;
using Microsoft.Extensions.Logging;

namespace Hsql.Legacy.Reading;

/// <summary>Takes what is wrong with the files. A fault ends an opening, while a check or a salvage reports it and goes on.</summary>
internal sealed partial class Problems(ILogger logger, Action<string>? fault)
{
    private const int MaxWarnings = 100;

    private int _warnings;
    private HsqlException? _raised;

    public bool GoesOn => fault is not null;

    /// <summary>The error for contents that cannot be right. Whoever catches it adds the place.</summary>
    public static HsqlException Damage(string reason) => SqlError.DamagedFile.With($"{reason}.");

    /// <summary>Whether the contents caused a failure, rather than the machine or the caller.</summary>
    public static bool IsFault(HsqlException failure) => failure.Error != SqlError.Cancelled && failure.Error != SqlError.OutOfMemory;

    public static HsqlException Locate(Place place, HsqlException failure) =>
        failure.Error is var error && (error == SqlError.LimitExceeded || error == SqlError.WrongFileVersion
            || error == SqlError.FileFailure || error == SqlError.AccessDenied || !IsFault(failure))
            ? error.With($"Cannot read the file {place}: {failure.Message}", failure)
            : SqlError.DamagedFile.With($"The file {place} is damaged: {failure.Message}", failure);

    /// <summary>A failure that it has thrown itself keeps the place that it has.</summary>
    public void Fault(Place place, HsqlException failure)
    {
        var located = failure == _raised ? failure : _raised = Locate(place, failure);
        (fault ?? throw located)(located.Message);
    }

    /// <summary>Damage that an opening gets past, as HSQLDB's does.</summary>
    public void Survive(Place place, string what)
    {
        if (fault is null)
        {
            Warn(place, what);
        }
        else
        {
            fault($"The file {place} is damaged: {what}");
        }
    }

    public void Warn(Place place, string what)
    {
        if (++_warnings <= MaxWarnings)
        {
            LogWarning(logger, place, _warnings < MaxWarnings ? what : $"{what} Further warnings are left out.");
        }
    }

    [LoggerMessage(LogLevel.Warning, "In the file {Place}: {Problem}", EventName = "LegacyFileWarning")]
    private static partial void LogWarning(ILogger logger, Place place, string problem);
}
