using System.Globalization;
using Hsql.Engine;
using Hsql.Engine.Interop;
using Hsql.Remote.Protocol;

namespace Hsql.Remote.Client;

/// <summary>All that a connection string says about a remote database.</summary>
internal sealed class RemoteSettings
{
    private const string RootKey = "root certificate";
    private const string TimeoutKey = "connect timeout";
    private const string PoolingKey = "pooling";
    private const string ZoneKey = "legacy.time_zone";
    private const string ReadOnlyKey = "readonly";

    // As in 1.8, these say how a database opens, which the server has decided.
    private static readonly string[] Ignored = ["ifexists", "shutdown", "get_column_name"];
    private static readonly string[] Known = [RootKey, TimeoutKey, PoolingKey, ZoneKey, ReadOnlyKey, .. Ignored];

    public RemoteSettings(ConnectRequest request)
    {
        var keys = request.Properties;
        if (keys.Keys.FirstOrDefault(key => !Known.Contains(key)) is { } unknown)
        {
            throw SqlError.InvalidArgument.With($"The key '{unknown}' does not apply to a server.{Spelling.Suggest(unknown, Known)}");
        }

        if (!Uri.TryCreate(request.Name, UriKind.Absolute, out var url)
            || url is not { Host.Length: > 0, UserInfo: "", Query: "", Fragment: "" }
            || request.Name.Contains(';'))
        {
            // The text is left out of the message because it may hold a password.
            throw SqlError.InvalidArgument.With("The Data Source of a server is like hsql://HOST:PORT/ALIAS, with no user or keys in it.");
        }

        var (isHttp, isSecure) = (url.Scheme is "http" or "https", url.Scheme is "hsqls" or "https");
        var root = keys.GetValueOrDefault(RootKey) is { Length: > 0 } file ? System.IO.Path.GetFullPath(file) : null;
        Address = root is null || isSecure
            ? new(url.IdnHost, url.Port >= 0 ? url.Port : isSecure ? Wire.SecurePort : Wire.Port, isHttp, isSecure, root)
            : throw SqlError.InvalidArgument.With("Root Certificate needs hsqls:// or https://. This connection would not be encrypted.");

        // As in 1.8, the last segment is the alias, and what is before it the servlet's path.
        var slash = url.AbsolutePath.LastIndexOf('/');
        (Path, Alias) = (slash > 0 ? url.AbsolutePath[..slash] : "/", Uri.UnescapeDataString(url.AbsolutePath[(slash + 1)..]));
        (User, Password) = (request.User, request.Password);
        Pooling = Flag(keys, PoolingKey) ?? true;
        IsReadOnly = Flag(keys, ReadOnlyKey) ?? false;
        Zone = JavaTime.In(keys.GetValueOrDefault(ZoneKey));
        var timeout = keys.GetValueOrDefault(TimeoutKey, "15");
        ConnectTimeout = int.TryParse(timeout, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds)
            ? seconds
            : throw SqlError.InvalidArgument.With($"Connect Timeout must be a number of seconds, not '{timeout}'.");
    }

    public ServerAddress Address { get; }

    public string Path { get; }

    public string Alias { get; }

    public string User { get; }

    public string Password { get; }

    public bool Pooling { get; }

    public bool IsReadOnly { get; }

    /// <summary>In seconds; 0 is no limit.</summary>
    public int ConnectTimeout { get; }

    /// <summary>The time zone of an HSQLDB server.</summary>
    public JavaTime Zone { get; }

    private static bool? Flag(IReadOnlyDictionary<string, string> keys, string key) => !keys.TryGetValue(key, out var text) ? null
        : bool.TryParse(text, out var flag) ? flag
        : throw SqlError.InvalidArgument.With($"{key} must be true or false, not '{text}'.");
}
