package heavylasso.installed;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import weka.experiment.RemoteEngine;

/** Starts Weka's own RemoteEngine, which by itself would listen on every network interface. */
public final class LoopbackRmi extends RMISocketFactory {

  public static void main(String[] arguments) throws IOException {
    setSocketFactory(new LoopbackRmi());
    RemoteEngine.main(arguments);
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new Socket(InetAddress.getLoopbackAddress(), port);
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new ServerSocket(port, 0, InetAddress.getLoopbackAddress());
  }
}
