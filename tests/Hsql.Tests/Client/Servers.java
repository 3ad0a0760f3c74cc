import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Starts a server on loopback for each pair of a jar and a class, prints its port, and ends with its standard input. */
public class Servers {
    public static void main(String[] args) throws Exception {
        for (int i = 0; i < args.length; i += 2) {
            ClassLoader loader = new URLClassLoader(new URL[] { Path.of(args[i]).toUri().toURL() }, ClassLoader.getPlatformClassLoader());
            System.out.println(start(loader.loadClass(args[i + 1]).getConstructor().newInstance()));
        }

        System.in.read();
        Runtime.getRuntime().halt(0);
    }

    // HSQLDB does not tell which port 0 gave it.
    private static int start(Object server) throws Exception {
        int port;
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            port = probe.getLocalPort();
        }

        call(server, "setLogWriter", (Object) null);
        call(server, "setErrWriter", (Object) null);
        call(server, "setAddress", "127.0.0.1");
        call(server, "setPort", port);
        call(server, "setDatabaseName", 0, "db");
        call(server, "setDatabasePath", 0, "mem:db");
        call(server, "start");
        return port;
    }

    private static void call(Object target, String name, Object... arguments) throws Exception {
        for (Method method : target.getClass().getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                method.invoke(target, arguments);
                return;
            }
        }

        throw new NoSuchMethodException(name);
    }
}
