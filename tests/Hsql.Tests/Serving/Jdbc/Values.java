import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.*;
import java.util.List;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;

/** Every setter into every type, and parameters in every place. */
final class Values {
  private static final List<String> TYPES = List.of(
      "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "DECIMAL", "DOUBLE", "REAL", "BOOLEAN", "CHAR", "VARCHAR", "VARCHAR_IGNORECASE",
      "LONGVARCHAR", "DATE", "TIME", "TIMESTAMP", "VARBINARY", "LONGVARBINARY", "OTHER");
  private static final List<String> VALUES = List.of(
      "null", "boolean true", "byte -7", "short 300", "int 70000", "long 5000000000", "float 1.5", "double -2.75", "double NaN",
      "decimal 12.50", "decimal 1E+3", "decimal -123456789012345678901234567890.123", "string 12", "string ", "string 2020-07-01",
      "string a\0\u00e9\ud83d\ude00\ud800", "date 2020-07-01", "date 1500-02-28", "date 1582-10-15", "date 1899-12-30", "date 1945-06-01",
      "date 9999-12-31", "date 2090-07-01", "time 23:59:58", "timestamp 2020-03-29 03:00:00.123456789", "timestamp 2020-10-25 02:30:00",
      "timestamp 1969-12-31 23:59:59.5", "timestamp 0001-01-02 03:04:05", "bytes ab", "bytes ", "reader text", "ascii text",
      "stream data", "blob data", "clob text", "object item", "large 0123456789");

  static void ask(Transcript t, Path statements) throws Exception {
    for (var type : TYPES) {
      t.sql("CREATE TABLE typed(v " + type + ")");
      var insert = t.db.prepareStatement("INSERT INTO typed VALUES (?)");
      for (var value : VALUES) {
        t.ask(Transcript.show(value) + " into " + type, () -> {
          Transcript.run(t.db, "DELETE FROM typed");
          set(insert, 1, value);
          insert.executeUpdate();
          boolean isDated = type.matches("DATE|TIME.*");
          return Transcript.run(t.db, isDated ? "SELECT v, CAST(v AS VARCHAR) FROM typed" : "SELECT v FROM typed");
        });
      }
      t.sql("DROP TABLE typed");
    }
    for (var line : Files.readAllLines(statements)) {
      if (!line.isEmpty() && !line.startsWith("--")) {
        t.ask(line, () -> run(t.db, line.split(" <- ")));
      }
    }
  }

  private static Object run(Connection db, String[] parts) throws Exception {
    try (var statement = db.prepareStatement(parts[0])) {
      for (int i = 1; i < parts.length; i++) {
        set(statement, i, parts[i]);
      }
      return statement.execute() ? Transcript.show(statement.getResultSet()) : statement.getUpdateCount();
    }
  }

  private static void set(PreparedStatement statement, int i, String spelling) throws SQLException {
    var parts = spelling.split(" ", 2);
    var text = parts[parts.length - 1];
    switch (parts[0]) {
      case "null" -> statement.setNull(i, Types.VARCHAR);
      case "boolean" -> statement.setBoolean(i, Boolean.parseBoolean(text));
      case "byte" -> statement.setByte(i, Byte.parseByte(text));
      case "short" -> statement.setShort(i, Short.parseShort(text));
      case "int" -> statement.setInt(i, Integer.parseInt(text));
      case "long" -> statement.setLong(i, Long.parseLong(text));
      case "float" -> statement.setFloat(i, Float.parseFloat(text));
      case "double" -> statement.setDouble(i, Double.parseDouble(text));
      case "decimal" -> statement.setBigDecimal(i, new BigDecimal(text));
      case "string" -> statement.setString(i, text);
      case "large" -> statement.setString(i, "x" + text.repeat(60_000));
      case "date" -> statement.setDate(i, Date.valueOf(text));
      case "time" -> statement.setTime(i, Time.valueOf(text));
      case "timestamp" -> statement.setTimestamp(i, Timestamp.valueOf(text));
      case "bytes" -> statement.setBytes(i, text.getBytes());
      case "reader" -> statement.setCharacterStream(i, new StringReader(text), text.length());
      case "ascii" -> statement.setAsciiStream(i, new ByteArrayInputStream(text.getBytes()), text.length());
      case "stream" -> statement.setBinaryStream(i, new ByteArrayInputStream(text.getBytes()), text.length());
      case "blob" -> statement.setBlob(i, new SerialBlob(text.getBytes()));
      case "clob" -> statement.setClob(i, new SerialClob(text.toCharArray()));
      case "object" -> statement.setObject(i, List.of(text));
      default -> throw new AssertionError("There is no setter for " + spelling);
    }
  }
}
