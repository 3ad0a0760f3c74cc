import java.math.BigDecimal;
import java.sql.*;
import java.util.*;
import java.util.concurrent.Callable;

/** What one server answers, by the name of each question. */
final class Transcript {
  interface Action {
    void run() throws Exception;
  }

  final Map<String, String> answers = new LinkedHashMap<>();
  final String url;
  final Connection db;

  Transcript(String url) throws SQLException {
    this.url = url;
    db = connect();
  }

  Connection connect() throws SQLException {
    return DriverManager.getConnection(url, "sa", "");
  }

  void ask(String question, Callable<Object> answer) {
    var name = question;
    for (int again = 2; answers.containsKey(name); again++) {
      name = question + " #" + again;
    }
    answers.put(name, outcome(answer));
  }

  void act(String question, Action action) {
    ask(question, () -> {
      action.run();
      return "done";
    });
  }

  void sql(String... texts) {
    for (var text : texts) {
      ask(text, () -> run(db, text));
    }
  }

  static Object run(Connection db, String text) throws SQLException {
    var statement = db.createStatement();
    return statement.execute(text) ? statement.getResultSet() : statement.getUpdateCount();
  }

  static String outcome(Callable<Object> answer) {
    try {
      return show(answer.call());
    } catch (BatchUpdateException failure) {
      return "failed after " + Arrays.toString(failure.getUpdateCounts());
    } catch (SQLException failure) {
      return "error " + failure.getSQLState() + " " + failure.getErrorCode();
    } catch (Exception | AbstractMethodError failure) {
      return failure.getClass().getSimpleName();
    }
  }

  static String show(Object value) throws SQLException {
    if (value instanceof ResultSet rows) {
      var all = new StringJoiner("; ", "[", "]");
      while (rows.next()) {
        var row = new StringJoiner(", ");
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          row.add(show(rows.getObject(i)));
        }
        all.add(row.toString());
      }
      return all.toString();
    }
    var text = value instanceof byte[] bytes ? HexFormat.of().formatHex(bytes)
        : value instanceof int[] counts ? Arrays.toString(counts)
        : value instanceof BigDecimal number ? number.toPlainString()
        : String.valueOf(value);
    boolean isLegible = text.length() <= 10_000 && text.chars().allMatch(c -> c >= ' ' && c <= '~');
    return !isLegible ? text.length() + " with hash " + text.hashCode() : text;
  }
}
