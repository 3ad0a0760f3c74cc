import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;

/** The suite "server": the shop's point and transaction from several connections at once. */
final class Served {
  private static final List<String> WORKLOADS = List.of("point-1", "point-16", "transaction-1", "transaction-16");
  private static final int ROUND = 2048;

  private final String url;
  private final int customers;
  private final int rounds;
  private final double timeBox;

  private Served(int port, String alias, double scale, double timeBox) {
    url = "jdbc:hsqldb:hsql://127.0.0.1:" + port + "/" + alias;
    customers = Math.max(32, (int) Math.rint(10_000 * scale));
    rounds = Math.max(1, (int) Math.rint(256 * scale));
    this.timeBox = timeBox;
  }

  /** Measures the server on the port in the property server.port, or else starts HSQLDB 1.8's. */
  static List<Measurement> run(double scale, double timeBox, List<String> wanted) throws Exception {
    Integer given = Integer.getInteger("server.port");
    if (given != null) {
      return run(given, scale, timeBox, wanted);
    }
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    var folder = Files.createTempDirectory("hsql-bench-");
    var server = new ProcessBuilder(
        "java", "-Xmx6g", "-cp", System.getProperty("java.class.path"), "org.hsqldb.Server", "-address", "127.0.0.1", "-port", "" + port,
        "-database.0", "file:warmup", "-dbname.0", "warmup", "-database.1", "file:measured", "-dbname.1", "measured")
        .directory(folder.toFile()).redirectErrorStream(true).start();
    try {
      if (server.inputReader().lines().noneMatch(line -> line.contains("is online"))) {
        throw new IOException("HSQLDB's server did not start.");
      }
      return run(port, scale, timeBox, wanted);
    } finally {
      server.destroyForcibly().waitFor();
      Database.delete(folder);
    }
  }

  private static List<Measurement> run(int port, double scale, double timeBox, List<String> wanted) throws Exception {
    new Served(port, "warmup", scale / 10, timeBox).measure(wanted);
    return new Served(port, "measured", scale, timeBox).measure(wanted);
  }

  private List<Measurement> measure(List<String> wanted) throws Exception {
    try (var database = new Database(url)) {
      database.execute("SET WRITE_DELAY 1");
      var shop = new Shop(database, customers, timeBox);
      var results = new ArrayList<>(List.of(shop.load()));
      for (var workload : WORKLOADS) {
        if (wanted.contains(workload)) {
          results.add(measure(workload, shop));
        }
      }
      return results;
    }
  }

  /** One operation of the measurement is a round, which the connections share equally. */
  private Measurement measure(String workload, Shop shop) throws Exception {
    int count = Integer.parseInt(workload.split("-")[1]);
    boolean writes = workload.startsWith("transaction");
    var clients = new ArrayList<Client>();
    var threads = Executors.newFixedThreadPool(count);
    try {
      while (clients.size() < count) {
        clients.add(new Client(writes, clients.size(), count, shop.orders));
      }
      var unit = writes ? "transaction" : "query";
      return Measurement.repeat(workload, unit, rounds, ROUND, timeBox, writes ? shop::checksum : null, dice -> {
        long checksum = 0;
        for (var share : threads.invokeAll(clients)) {
          checksum += share.get();
        }
        return checksum;
      });
    } finally {
      threads.shutdown();
      for (var client : clients) {
        client.connection.close();
      }
    }
  }

  /** No two clients, of either workload, write the same customer or order, so the answers do not depend on who is first. */
  private final class Client implements Callable<Long> {
    private final Connection connection = DriverManager.getConnection(url, "SA", "");
    private final PreparedStatement point = connection.prepareStatement("SELECT quantity, item FROM orders WHERE id = ?");
    private final PreparedStatement update = connection.prepareStatement(Shop.RAISE_BALANCE);
    private final PreparedStatement select = connection.prepareStatement(Shop.READ_BALANCE);
    private final PreparedStatement order = connection.prepareStatement(Order.INSERT);
    private final boolean writes;
    private final int count;
    private final int orders;
    private final int firstCustomer;
    private final Dice dice;
    private int nextOrder;

    Client(boolean writes, int index, int count, int orders) throws SQLException {
      this.writes = writes;
      this.count = count;
      this.orders = orders;
      int half = count == 1 ? 0 : 1;
      firstCustomer = half * (customers / 2) + index;
      nextOrder = orders + half * rounds * ROUND + index;
      dice = new Dice(count + index);
      connection.setAutoCommit(!writes);
    }

    @Override
    public Long call() throws SQLException {
      long checksum = 0;
      for (int done = 0; done < ROUND / count; done++) {
        checksum += writes ? transaction() : point();
      }
      return checksum;
    }

    private long point() throws SQLException {
      point.setInt(1, dice.next(orders));
      return Database.sum(point.executeQuery(), Order::quantityAndItem);
    }

    private long transaction() throws SQLException {
      int customer = firstCustomer + count * dice.next(customers / 2 / count);
      update.setInt(1, customer);
      select.setInt(1, customer);
      long checksum = update.executeUpdate() + Database.sum(select.executeQuery(), row -> row.getLong(1));
      checksum += Order.roll(nextOrder, customer, dice).writeTo(order);
      nextOrder += count;
      connection.commit();
      return checksum;
    }
  }
}
