import java.sql.*;

/** Batches, transactions, the state of a connection, and the life of prepared statements. */
final class Sessions {
  static void ask(Transcript t) throws Exception {
    t.sql("CREATE TABLE k(id INTEGER PRIMARY KEY, v VARCHAR(9))");
    batches(t);
    statements(t);
    transactions(t);
    attributes(t);
    conflict(t);
    var other = t.connect();
    t.sql("SHUTDOWN");
    t.ask("a session outlives SHUTDOWN", () -> !Transcript.outcome(() -> Transcript.run(other, "CALL 1")).startsWith("error"));
    t.act("close after SHUTDOWN", t.db::close);
  }

  private static void batches(Transcript t) throws Exception {
    var insert = t.db.prepareStatement("INSERT INTO k VALUES (?, 'a')");
    for (var ids : new int[][] {{1, 2, 3}, {4, 1, 5}, {1}, {}}) {
      t.ask("prepared batch", () -> {
        for (int id : ids) {
          insert.setInt(1, id);
          insert.addBatch();
        }
        return insert.executeBatch();
      });
    }
    for (var texts : new String[][] {
      {"UPDATE k SET v = 'b'", "CREATE TABLE made(a INT)", "DELETE FROM k WHERE id = 9"}, {"DROP TABLE made", "WRONG", "DELETE FROM k"},
      {"SELECT * FROM k", "CALL 1"},
    }) {
      t.ask("batch from " + texts[0], () -> {
        var statement = t.db.createStatement();
        for (var text : texts) {
          statement.addBatch(text);
        }
        return statement.executeBatch();
      });
    }
    t.ask("batch without parameters", () -> {
      var update = t.db.prepareStatement("UPDATE k SET v = 'c'");
      update.addBatch();
      update.addBatch();
      return update.executeBatch();
    });
    t.sql("SELECT * FROM k ORDER BY id");
  }

  private static void statements(Transcript t) throws Exception {
    var statement = t.db.createStatement();
    t.ask("executeUpdate of DDL", () -> statement.executeUpdate("CREATE TABLE s(a INT)"));
    t.ask("executeUpdate of a query", () -> statement.executeUpdate("SELECT * FROM s"));
    t.ask("executeQuery of a change", () -> statement.executeQuery("INSERT INTO s VALUES (1)"));
    t.sql("", ";", "-- nothing", "INSERT INTO s VALUES (2); INSERT INTO s VALUES (3); SELECT COUNT(*) FROM s",
        "SELECT * FROM s; DELETE FROM s",
        "INSERT INTO s VALUES (4) INSERT INTO s VALUES (5)", "INSERT INTO s VALUES (6); WRONG", "SELECT * FROM s WHERE a = ?",
        "SELECT {fn UCASE('a')}, {d '2020-01-02'} FROM s WHERE a = 6", "SELECT * INTO copy FROM s");
    statement.setMaxRows(2);
    t.ask("setMaxRows", () -> statement.executeQuery("SELECT a FROM s ORDER BY a DESC"));
    t.ask("setMaxRows on a change", () -> statement.executeUpdate("INSERT INTO copy SELECT * FROM s"));
    var select = t.db.prepareStatement("SELECT * FROM s ORDER BY a");
    select.setMaxRows(1);
    t.ask("prepared setMaxRows", select::executeQuery);
    t.sql("SET MAXROWS 1", "SELECT a FROM s ORDER BY a", "SET MAXROWS 0", "ALTER TABLE s ADD COLUMN b INT");
    t.ask("prepared, after ALTER", select::executeQuery);
    t.sql("CREATE SCHEMA elsewhere AUTHORIZATION DBA", "SET SCHEMA elsewhere", "CREATE TABLE s(a INT)");
    t.ask("prepared, after SET SCHEMA", select::executeQuery);
    t.sql("SELECT * FROM s", "SET SCHEMA PUBLIC", "DROP TABLE s");
    t.ask("prepared, after DROP", select::executeQuery);
    t.ask("callable", () -> {
      var call = t.db.prepareCall("{call ABS(?)}");
      call.setDouble("@p1", -1.5);
      return call.executeQuery();
    });
    t.ask("scrolling", () -> {
      var rows = t.db.createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY).executeQuery("SELECT id AS n FROM k");
      return rows.last() + " " + rows.getRow() + " " + rows.getInt("n");
    });
    t.ask("a result of megabytes", () -> Transcript.run(t.db, "SELECT REPEAT('ab', 5000), a.id FROM k a, k b, k c, k d ORDER BY 2"));
  }

  private static void transactions(Transcript t) throws Exception {
    var db = t.db;
    t.act("commit in auto-commit", db::commit);
    t.act("rollback in auto-commit", db::rollback);
    t.act("savepoint in auto-commit", () -> db.setSavepoint("early"));
    db.setAutoCommit(false);
    t.sql("DELETE FROM k WHERE id = 1");
    var first = db.setSavepoint("first");
    t.sql("DELETE FROM k WHERE id = 2");
    var second = db.setSavepoint("SECOND");
    t.sql("DELETE FROM k WHERE id = 3", "INSERT INTO k VALUES (4, 'twice')");
    t.sql("ROLLBACK TO SAVEPOINT second", "SELECT id FROM k ORDER BY id");
    t.act("rollback to a savepoint", () -> db.rollback(first));
    t.act("rollback to a lost savepoint", () -> db.rollback(second));
    t.act("release", () -> db.releaseSavepoint(db.setSavepoint("third")));
    t.act("commit", db::commit);
    t.sql("DELETE FROM k");
    t.act("rollback", db::rollback);
    t.sql("INSERT INTO k VALUES (7, 'kept')");
    t.act("setAutoCommit with changes", () -> db.setAutoCommit(true));
    try (var other = t.connect()) {
      other.setAutoCommit(false);
      Transcript.run(other, "INSERT INTO k VALUES (8, 'lost')");
      other.setAutoCommit(false);
      t.act("setReadOnly with changes", () -> other.setReadOnly(false));
      t.act("isolation with changes", () -> other.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE));
      other.rollback();
    }
    t.sql("SELECT id FROM k ORDER BY id");
  }

  /** Each transaction counts the rows that the other adds to, so one of them must fail, and its client must hear of that. */
  private static void conflict(Transcript t) throws Exception {
    t.sql("CREATE TABLE skew(a INTEGER)");
    var both = new Connection[] {t.connect(), t.connect()};
    for (var db : both) {
      db.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
      db.setAutoCommit(false);
      Transcript.run(db, "SELECT COUNT(*) FROM skew; INSERT INTO skew VALUES (1)");
    }
    t.act("the first commit of a conflict", both[0]::commit);
    t.ask("the second commit of a conflict throws", () -> {
      try {
        both[1].commit();
        return false;
      } catch (SQLException failure) {
        return true;
      }
    });
    t.sql("SELECT COUNT(*) FROM skew");
  }

  private static void attributes(Transcript t) throws Exception {
    try (var db = t.connect()) {
      t.ask("first isolation", db::getTransactionIsolation);
      for (int level : new int[] {1, 2, 4, 8}) {
        t.ask("isolation " + level, () -> {
          db.setTransactionIsolation(level);
          return db.getTransactionIsolation();
        });
      }
      db.setReadOnly(true);
      t.ask("isReadOnly", db::isReadOnly);
      t.ask("a read-only change", () -> Transcript.run(db, "DELETE FROM k"));
      db.setReadOnly(false);
      Transcript.run(db, "SET AUTOCOMMIT FALSE");
      t.ask("getAutoCommit", db::getAutoCommit);
      t.ask("getCatalog", db::getCatalog);
    }
    t.ask("a user", () -> DriverManager.getConnection(t.url, "reader", "secret").getMetaData().getUserName());
    t.ask("a user's rights", () -> Transcript.run(DriverManager.getConnection(t.url, "reader", "secret"), "DELETE FROM owner"));
    t.ask("a wrong password", () -> DriverManager.getConnection(t.url, "reader", "wrong"));
    t.ask("a wrong alias", () -> DriverManager.getConnection(t.url + "x", "sa", ""));
    t.ask("DISCONNECT", () -> Transcript.run(t.connect(), "DISCONNECT"));
    t.ask("the reset of a pooled connection", () -> {
      var db = t.connect();
      db.setAutoCommit(false);
      Transcript.run(db, "DELETE FROM k; SET SCHEMA elsewhere");
      var field = db.getClass().getDeclaredField("sessionProxy");
      field.setAccessible(true);
      ((org.hsqldb.SessionInterface) field.get(db)).resetSession();
      return Transcript.run(db, "SELECT COUNT(*) FROM k");
    });
  }
}
