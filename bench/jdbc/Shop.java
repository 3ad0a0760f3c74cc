import java.sql.SQLException;
import java.util.List;

/** The eleven workloads, operation for operation as in Hsql.Bench/Shop. */
final class Shop {
  /** After the load, in the order that they run. */
  static final List<String> WORKLOADS =
      List.of("point", "index", "adhoc", "scan", "filter", "group", "join", "top", "update", "transaction");
  static final String RAISE_BALANCE = "UPDATE customers SET balance = balance + 1 WHERE id = ?";
  static final String READ_BALANCE = "SELECT balance FROM customers WHERE id = ?";

  final int orders;
  private final int customers;
  private final Database database;
  private final double timeBox;
  private int nextOrder;
  private long rank;

  Shop(Database database, int customers, double timeBox) {
    this.database = database;
    this.customers = customers;
    this.timeBox = timeBox;
    orders = customers * 10;
  }

  Measurement load() throws Exception {
    database.execute("CREATE TABLE customers(id INTEGER PRIMARY KEY, region INTEGER, balance BIGINT)");
    database.execute("CREATE TABLE orders(" + Order.COLUMNS + ")");
    database.execute("CREATE INDEX orders_customer ON orders(customer)");
    return Measurement.repeat("insert", "row", 1, customers + orders, timeBox, this::checksum, this::insert);
  }

  Measurement measure(String name) throws Exception {
    return switch (name) {
      case "point" -> lookUp(name, "id", orders, orders);
      case "index" -> lookUp(name, "customer", customers, customers * 2);
      case "adhoc" -> Measurement.repeat(name, "query", orders / 2, 1, timeBox, null,
          dice -> database.sum("SELECT quantity, item FROM orders WHERE id = " + dice.next(orders), Order::quantityAndItem));
      case "scan" -> query(name, "SELECT quantity, item FROM orders", Order::quantityAndItem);
      case "filter" -> query(name, "SELECT COUNT(*), SUM(price) FROM orders WHERE quantity < 10 AND price > 500",
          row -> row.getLong(1) + Order.checksum(row.getDouble(2)));
      case "group" -> query(name, "SELECT item, COUNT(*), SUM(price) FROM orders GROUP BY item",
          row -> Order.checksum(row.getString(1)) * (row.getLong(2) + Order.checksum(row.getDouble(3))));
      case "join" -> query(name, "SELECT c.region, SUM(o.quantity) FROM orders o JOIN customers c ON c.id = o.customer GROUP BY c.region",
          row -> (row.getInt(1) + 1) * row.getLong(2));
      case "top" -> query(name, "SELECT id, price FROM orders ORDER BY price DESC, id LIMIT 100", row -> ++rank * row.getInt(1));
      case "update" -> update();
      case "transaction" -> transaction();
      default -> throw new IllegalArgumentException("There is no workload " + name);
    };
  }

  long checksum() throws SQLException {
    return database.sum("SELECT id, region, balance FROM customers", row -> (row.getInt(1) + 1L) * (row.getInt(2) + row.getLong(3)))
        + database.sum(Order.SELECT, Order::wholeRow);
  }

  private long insert(Dice dice) throws SQLException {
    var connection = database.connection;
    connection.setAutoCommit(false);
    long rows = 0;
    try (var customer = connection.prepareStatement("INSERT INTO customers VALUES (?, ?, ?)");
        var order = connection.prepareStatement(Order.INSERT)) {
      for (int id = 0; id < customers; id++) {
        customer.setInt(1, id);
        customer.setInt(2, dice.next(50));
        customer.setLong(3, dice.next(1_000_000));
        rows += customer.executeUpdate();
      }
      while (nextOrder < orders) {
        rows += Order.roll(nextOrder++, dice.next(customers), dice).writeTo(order);
      }
    }
    connection.commit();
    connection.setAutoCommit(true);
    return rows;
  }

  private Measurement lookUp(String name, String column, int keys, int times) throws Exception {
    try (var select = database.connection.prepareStatement("SELECT quantity, item FROM orders WHERE " + column + " = ?")) {
      return Measurement.repeat(name, "query", times, 1, timeBox, null, dice -> {
        select.setInt(1, dice.next(keys));
        return Database.sum(select.executeQuery(), Order::quantityAndItem);
      });
    }
  }

  private Measurement query(String name, String sql, Database.RowChecksum checksum) throws Exception {
    return Measurement.repeat(name, "row", 5, orders, timeBox, null, dice -> database.sum(sql, checksum));
  }

  private Measurement update() throws Exception {
    try (var update = database.connection.prepareStatement("UPDATE orders SET quantity = quantity + 1 WHERE id = ?")) {
      return Measurement.repeat("update", "statement", orders / 2, 1, timeBox, this::checksum, dice -> {
        update.setInt(1, dice.next(orders));
        return update.executeUpdate();
      });
    }
  }

  private Measurement transaction() throws Exception {
    var connection = database.connection;
    connection.setAutoCommit(false);
    try (var update = connection.prepareStatement(RAISE_BALANCE);
        var select = connection.prepareStatement(READ_BALANCE);
        var order = connection.prepareStatement(Order.INSERT)) {
      return Measurement.repeat("transaction", "transaction", customers, 1, timeBox, this::checksum, dice -> {
        int customer = dice.next(customers);
        update.setInt(1, customer);
        select.setInt(1, customer);
        long checksum = update.executeUpdate() + Database.sum(select.executeQuery(), row -> row.getLong(1));
        checksum += Order.roll(nextOrder++, customer, dice).writeTo(order);
        connection.commit();
        return checksum;
      });
    } finally {
      connection.setAutoCommit(true);
    }
  }
}
