import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import org.hsqldb.Server;

/**
 * Asks HSQLDB 1.8's server and another the same questions, and prints each difference as "question => 1.8's answer => the other's".
 * Arguments: the file of statements, and the URL of an empty database. The last line counts the answers that are no errors.
 */
public final class Compare {
  public static void main(String[] args) throws Exception {
    Class.forName("org.hsqldb.jdbcDriver");
    var server = new Server();
    server.setLogWriter(null);
    server.setErrWriter(null);
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server.setPort(free.getLocalPort());
    }
    server.setAddress("127.0.0.1");
    server.setDatabaseName(0, "db");
    server.setDatabasePath(0, "mem:db");
    server.start();
    try {
      var expected = answersOf("jdbc:hsqldb:hsql://127.0.0.1:" + server.getPort() + "/db", Path.of(args[0]));
      var actual = answersOf(args[1], Path.of(args[0]));
      var questions = new LinkedHashSet<>(expected.keySet());
      questions.addAll(actual.keySet());
      for (var question : questions) {
        if (!String.valueOf(expected.get(question)).equals(String.valueOf(actual.get(question)))) {
          System.out.println(question + " => " + expected.get(question) + " => " + actual.get(question));
        }
      }
      long answered = actual.values().stream().filter(answer -> !answer.matches("error .*|\\w+(Exception|Error)")).count();
      System.out.println(answered + " answered");
    } finally {
      server.stop();
    }
  }

  private static Map<String, String> answersOf(String url, Path statements) throws Exception {
    var transcript = new Transcript(url);
    Metadata.ask(transcript);
    Values.ask(transcript, statements);
    Sessions.ask(transcript);
    return transcript.answers;
  }
}
