import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Runs a suite of Hsql.Bench through JDBC, after a warm-up at a tenth of the size, and prints each measurement as a line of JSON.
 * Arguments: engine, suite, scale, time box, workloads.
 */
record Twin(String engine, double scale, double timeBox, List<String> wanted) {
  public static void main(String[] args) throws Exception {
    Locale.setDefault(Locale.ROOT);
    double scale = Double.parseDouble(args[2]);
    double timeBox = Double.parseDouble(args[3]);
    var wanted = List.of(args).subList(4, args.length);
    if (args[1].equals("server")) {
      Served.run(scale, timeBox, wanted).forEach(each -> System.out.println(each.json()));
      return;
    }
    new Twin(args[0], scale / 10, timeBox / 4, wanted).run(args[1]);
    new Twin(args[0], scale, timeBox, wanted).run(args[1]).forEach(each -> System.out.println(each.json()));
  }

  private List<Measurement> run(String suite) throws Exception {
    return switch (suite) {
      case "shop-memory" -> shop(Database.Storage.MEMORY);
      case "shop-disk" -> shop(Database.Storage.DISK);
      case "opening" -> wanted.contains("open-memory") ? List.of(opening()) : List.of();
      case "csv" -> wanted.stream().allMatch(each -> each.startsWith("read_csv")) ? List.of() : csv();
      default -> throw new IllegalArgumentException("The twin has no suite " + suite);
    };
  }

  private int customers() {
    return Math.max(1, (int) Math.rint(100_000 * scale));
  }

  private List<Measurement> shop(Database.Storage storage) throws Exception {
    try (var database = new Database(engine, storage)) {
      var shop = new Shop(database, customers(), timeBox);
      var results = new ArrayList<>(List.of(shop.load()));
      for (var workload : Shop.WORKLOADS) {
        if (wanted.contains(workload)) {
          results.add(shop.measure(workload));
        }
      }
      return results;
    }
  }

  private Measurement opening() throws Exception {
    try (var database = new Database(engine, Database.Storage.LOGGED)) {
      var shop = new Shop(database, customers(), timeBox);
      shop.load();
      database.execute("SHUTDOWN");
      return Measurement.once("open-memory", shop.orders + " orders", () -> {
        database.open();
        return database.sum("SELECT quantity, item FROM orders WHERE id = 7", Order::quantityAndItem)
            + database.sum("SELECT quantity, item FROM orders WHERE customer = 0", Order::quantityAndItem);
      });
    }
  }

  private List<Measurement> csv() throws Exception {
    try (var database = new Database(engine, Database.Storage.LOGGED)) {
      try (var file = Files.newBufferedWriter(database.folder.resolve("orders.csv"))) {
        var dice = new Dice(1);
        file.write("ID,CUSTOMER,ITEM,QUANTITY,PRICE\n");
        for (int id = 0; id < customers() * 10; id++) {
          var order = Order.roll(id, dice.next(customers()), dice);
          var price = new BigDecimal(order.price()).setScale(2);
          file.write(id + "," + order.customer() + "," + order.item() + "," + order.quantity() + "," + price + "\n");
        }
      }
      var load = Measurement.once("load", "load", () -> {
        database.execute("CREATE TEXT TABLE orders(" + Order.COLUMNS + ")");
        database.execute("SET TABLE orders SOURCE \"orders.csv;ignore_first=true\"");
        return database.sum(Order.SELECT + " WHERE id = 7", Order::wholeRow);
      });
      var aggregate = Measurement.once("aggregate", "aggregate", () -> database.sum(
          "SELECT COUNT(*), SUM(quantity), SUM(price), MAX(item), MAX(customer) FROM orders",
          row -> row.getLong(1) + row.getLong(2) + Order.checksum(row.getDouble(3)) + Order.checksum(row.getString(4)) + row.getInt(5)));
      var read = Measurement.once("read", "read", () -> database.sum(Order.SELECT, Order::wholeRow));
      return List.of(load, aggregate, read, new Measurement("load+scan", "ms", load.value() + aggregate.value() + read.value(), Map.of()));
    }
  }
}
