import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;

/** A new, empty database in a temporary folder of its own. */
final class Database implements AutoCloseable {
  /** DISK has about 50 MB of cache and no sync for each commit. LOGGED is a file database with the default kind of table. */
  enum Storage { MEMORY, DISK, LOGGED }

  interface RowChecksum {
    long of(ResultSet row) throws SQLException;
  }

  final Path folder = Files.createTempDirectory("hsql-bench-");
  Connection connection;
  private final String engine;
  private final Storage storage;

  Database(String engine, Storage storage) throws Exception {
    this.engine = engine;
    this.storage = storage;
    open();
  }

  /** An empty database of a server, which has the files. */
  Database(String url) throws Exception {
    engine = "hsqldb18";
    storage = Storage.LOGGED;
    Class.forName("org.hsqldb.jdbcDriver");
    connection = DriverManager.getConnection(url, "SA", "");
  }

  void open() throws Exception {
    var place = storage == Storage.MEMORY ? "mem:" + folder.getFileName() : "file:" + folder.resolve("bench");
    if (engine.equals("h2")) {
      connection = DriverManager.getConnection("jdbc:h2:" + place + ";OPTIMIZE_REUSE_RESULTS=FALSE;CACHE_SIZE=50000", "SA", "");
      return;
    }
    Class.forName("org.hsqldb.jdbcDriver");
    // 1.8's cache is 48 MB by default.
    boolean old = engine.equals("hsqldb18");
    var cache = old ? "" : ";hsqldb.cache_size=50000;hsqldb.cache_rows=1000000";
    var options = storage == Storage.DISK ? ";hsqldb.default_table_type=cached" + cache : "";
    connection = DriverManager.getConnection("jdbc:hsqldb:" + place + options, "SA", "");
    if (storage == Storage.DISK) {
      execute(old ? "SET WRITE_DELAY 1" : "SET FILES WRITE DELAY 1");
    }
  }

  void execute(String sql) throws SQLException {
    try (var statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  long sum(String sql, RowChecksum checksum) throws SQLException {
    try (var statement = connection.createStatement()) {
      return sum(statement.executeQuery(sql), checksum);
    }
  }

  static long sum(ResultSet rows, RowChecksum checksum) throws SQLException {
    try (rows) {
      long sum = 0;
      while (rows.next()) {
        sum += checksum.of(rows);
      }
      return sum;
    }
  }

  @Override
  public void close() throws SQLException, IOException {
    execute("SHUTDOWN IMMEDIATELY");
    delete(folder);
  }

  static void delete(Path folder) throws IOException {
    try (var files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    }
  }
}
