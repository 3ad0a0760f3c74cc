import java.io.*;
import java.math.BigDecimal;
import java.net.*;
import java.nio.charset.StandardCharsets;
import java.nio.file.*;
import java.sql.*;
import java.util.*;

/** Lets the real HSQLDB write and read databases for RealEngine.cs, which lists the commands. */
final class Driver {
    private final Map<String, java.sql.Driver> engines = new HashMap<>();
    private final Map<String, Connection> connections = new HashMap<>();
    private final PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, StandardCharsets.US_ASCII);
    private URL jar;
    private java.sql.Driver engine;
    private String database;

    public static void main(String[] args) throws Exception {
        var driver = new Driver();
        System.setOut(System.err);
        driver.jar = Path.of(args[0]).toUri().toURL();
        var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = in.readLine()) != null; driver.out.flush()) {
            try {
                driver.run(line.split("\t", 3));
                driver.out.println("ok");
            } catch (Exception e) {
                driver.out.println("failed " + escape(e.toString()));
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private void run(String[] words) throws Exception {
        switch (words[0]) {
            case "open" -> open(words[1], words[2]);
            case "dump" -> dump(connection("0"));
            case "sql" -> {
                try (var statement = connection(words[1]).createStatement()) {
                    statement.execute(words[2].replace('\u240A', '\n'));
                }
                if (words[2].equals("DISCONNECT")) {
                    connections.remove(words[1]);
                }
            }
            default -> throw new IllegalArgumentException(words[0]);
        }
    }

    // HSQLDB keeps calendars in static fields, so each zone gets classes of its own.
    private void open(String zone, String path) throws Exception {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        if (!engines.containsKey(zone)) {
            var loader = new URLClassLoader(new URL[] { jar });
            engines.put(zone, (java.sql.Driver) loader.loadClass("org.hsqldb.jdbcDriver").getConstructor().newInstance());
        }
        engine = engines.get(zone);
        database = path;
        connections.clear();
        connection("0");
    }

    private Connection connection(String number) throws SQLException {
        if (!connections.containsKey(number)) {
            var login = new Properties();
            login.put("user", "SA");
            login.put("password", "");
            connections.put(number, engine.connect("jdbc:hsqldb:file:" + database, login));
        }
        return connections.get(number);
    }

    private void dump(Connection db) throws Exception {
        var tables = db.createStatement().executeQuery(
            "SELECT TABLE_SCHEM, TABLE_NAME FROM INFORMATION_SCHEMA.SYSTEM_TABLES WHERE TABLE_TYPE IN ('TABLE', 'VIEW')");
        while (tables.next()) {
            var name = '"' + tables.getString(1) + "\".\"" + tables.getString(2).replace("\"", "\"\"") + '"';
            out.println(" " + escape(name));
            var rows = db.createStatement().executeQuery("SELECT * FROM " + name);
            var columns = rows.getMetaData();
            while (rows.next()) {
                var line = new StringBuilder(name);
                for (int i = 1; i <= columns.getColumnCount(); i++) {
                    line.append(" | ").append(spell(columns.getColumnType(i) == Types.OTHER ? serialized(rows, i) : rows.getObject(i)));
                }
                out.println(" " + escape(line.toString()));
            }
        }
    }

    // JDBC would deserialize the object.
    private static Object serialized(ResultSet rows, int column) throws Exception {
        var current = rows.getClass().getDeclaredField("nCurrent");
        current.setAccessible(true);
        var record = current.get(rows);
        var value = ((Object[]) record.getClass().getField("data").get(record))[column - 1];
        return value == null ? null : value.getClass().getMethod("getBytes").invoke(value);
    }

    private static String spell(Object value) {
        return value == null ? "NULL"
            : value instanceof BigDecimal number ? number.toPlainString()
            : value instanceof Double number ? (number.isNaN() ? "NaN" : Long.toString(Double.doubleToLongBits(number)))
            : value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes)
            : value instanceof String text ? "'" + text + "'"
            : value.toString();
    }

    private static String escape(String text) {
        var ascii = new StringBuilder();
        for (char unit : text.toCharArray()) {
            ascii.append(unit < ' ' || unit > '~' ? "<" + (int) unit + ">" : unit);
        }
        return ascii.toString();
    }
}
