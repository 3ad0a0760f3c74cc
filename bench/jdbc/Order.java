import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.IntStream;

/** A row of the orders table and its checksums, as in Order.cs and Checksums.cs. */
record Order(int id, int customer, String item, int quantity, double price) {
  static final String COLUMNS = "id INTEGER PRIMARY KEY, customer INTEGER, item VARCHAR(20), quantity INTEGER, price DOUBLE";
  static final String SELECT = "SELECT id, customer, item, quantity, price FROM orders";
  static final String INSERT = "INSERT INTO orders VALUES (?, ?, ?, ?, ?)";
  private static final String[] ITEMS = IntStream.range(0, 1_000).mapToObj("item-%03d"::formatted).toArray(String[]::new);

  static Order roll(int id, int customer, Dice dice) {
    return new Order(id, customer, ITEMS[dice.next(ITEMS.length)], dice.next(50), dice.next(10_000) / 4.0);
  }

  static long checksum(double price) {
    return (long) (price * 4);
  }

  static long checksum(String item) {
    int end = item.length();
    return item.charAt(end - 3) * 100 + item.charAt(end - 2) * 10 + item.charAt(end - 1);
  }

  static long wholeRow(ResultSet row) throws SQLException {
    return (row.getInt(1) + 1L) * (row.getInt(2) + checksum(row.getString(3)) + row.getInt(4) + checksum(row.getDouble(5)));
  }

  static long quantityAndItem(ResultSet row) throws SQLException {
    return row.getInt(1) + checksum(row.getString(2));
  }

  int writeTo(PreparedStatement insert) throws SQLException {
    insert.setInt(1, id);
    insert.setInt(2, customer);
    insert.setString(3, item);
    insert.setInt(4, quantity);
    insert.setDouble(5, price);
    return insert.executeUpdate();
  }
}
