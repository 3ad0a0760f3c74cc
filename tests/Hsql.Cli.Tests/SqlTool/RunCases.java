import java.io.*;
import java.lang.reflect.Field;
import java.nio.file.*;
import java.sql.*;
import java.util.*;
import org.hsqldb.util.SqlTool;

/** Runs the real SqlTool once in each folder under args[0], and leaves exit, output and data beside the folder's files. */
public class RunCases {
    public static void main(String[] args) throws Exception {
        Path here = Path.of("").toAbsolutePath();
        System.setProperty("user.home", here.toString());
        for (File folder : new File(args[0]).listFiles()) {
            Path files = folder.toPath().resolve("files");
            Path input = folder.toPath().resolve("input");

            // A JVM cannot change its directory, so the files come to it.
            moveAll(files, here);
            System.clearProperty("sqlfile.charset");
            System.setIn(Files.newInputStream(input));
            int exit;
            try (PrintStream output = new PrintStream(new File(folder, "output"), "UTF-8")) {
                System.setOut(output);
                exit = run(Files.readAllLines(folder.toPath().resolve("arguments")));
            }
            moveAll(here, files);
            Files.writeString(folder.toPath().resolve("exit"), "" + exit);
            Files.write(folder.toPath().resolve("data"), data(folder.getName()));
        }
    }

    static int run(List<String> arguments) throws Exception {
        try {
            SqlTool.objectMain(arguments.toArray(new String[0]));
            return 0;
        } catch (Exception failure) {
            Field exit = failure.getClass().getDeclaredField("exitValue");
            exit.setAccessible(true);
            return exit.getInt(failure);
        }
    }

    static List<String> data(String database) throws Exception {
        Class.forName("org.hsqldb.jdbcDriver");
        List<String> lines = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection("jdbc:hsqldb:mem:" + database, "SA", "")) {
            ResultSet tables = connection.getMetaData().getTables(null, "PUBLIC", null, new String[] {"TABLE"});
            while (tables.next()) {
                lines.add(tables.getString("TABLE_NAME"));
                String query = "SELECT * FROM " + tables.getString("TABLE_NAME") + " ORDER BY 1";
                ResultSet rows = connection.createStatement().executeQuery(query);
                while (rows.next()) {
                    StringJoiner row = new StringJoiner(" | ");
                    for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                        // A timestamp that came as a parameter would be spelt with nine digits.
                        Object value = rows.getObject(i) instanceof Timestamp ? rows.getObject(i) : rows.getString(i);
                        row.add(value == null ? "NULL" : value.toString());
                    }
                    lines.add(row.toString());
                }
            }
        }
        return lines;
    }

    static void moveAll(Path from, Path to) throws IOException {
        for (File file : from.toFile().listFiles()) {
            Files.move(file.toPath(), to.resolve(file.getName()));
        }
    }
}
