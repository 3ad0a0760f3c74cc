import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.hsqldb.HsqlSocketFactory;

/**
 * Runs Oracle with TLS. 1.8's driver checks the host's name with SSLSession.getPeerCertificateChain, which throws since Java 15
 * whatever the server, so this has Java check the name instead.
 */
public final class OverTls extends HsqlSocketFactory {
  private OverTls() throws Exception {}

  public static void main(String[] args) throws Exception {
    var factory = HsqlSocketFactory.class.getDeclaredField("sslImpl");
    factory.setAccessible(true);
    factory.set(null, new OverTls());
    Oracle.main(args);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    var socket = (SSLSocket) SSLSocketFactory.getDefault().createSocket(host, port);
    var parameters = socket.getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    socket.setSSLParameters(parameters);
    socket.startHandshake();
    return socket;
  }
}
