package asianmc.launch;

import asianmc.text.BadInput;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This machine's names and addresses. */
public final class Hosts {
  private Hosts() {}

  /** Without a look-up, which could be slow or fail. */
  public static String name() {
    try {
      Path kernel = Path.of("/proc/sys/kernel/hostname");
      return Files.exists(kernel)
          ? Files.readAllLines(kernel).get(0)
          : InetAddress.getLocalHost().getHostName();
    } catch (IOException e) {
      return "localhost";
    }
  }

  static boolean isThisMachine(String host) {
    String own = name();
    if (host.equalsIgnoreCase("localhost")
        || host.equalsIgnoreCase(own)
        || host.matches("127(\\.\\d+){3}")) {
      return true;
    }
    return host.matches("[\\d.]+")
        ? addresses(null).contains(host)
        : (!host.contains(".") || !own.contains("."))
            && host.split("\\.")[0].equalsIgnoreCase(own.split("\\.")[0]);
  }

  /**
   * Where other nodes may reach this one, likeliest first. The name comes first and is left for
   * them to resolve, since here it may resolve to a loopback address.
   */
  static List<String> candidates(@Nullable String wanted) {
    List<String> addresses = new ArrayList<>(addresses(wanted));
    if (wanted == null) {
      addresses.add(0, name());
    } else if (addresses.isEmpty()) {
      throw new BadInput(
          "--interface "
              + BadInput.quote(wanted)
              + " is no interface or address of "
              + name()
              + "; it has "
              + String.join(", ", addresses(null)));
    }
    return addresses;
  }

  private static List<String> addresses(@Nullable String wanted) {
    try {
      List<InetAddress> found = new ArrayList<>();
      for (NetworkInterface card : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        for (InetAddress address : Collections.list(card.getInetAddresses())) {
          if (card.isUp()
              && !address.isLinkLocalAddress()
              && (wanted == null
                  || wanted.equals(card.getName())
                  || wanted.equals(address.getHostAddress()))) {
            found.add(address);
          }
        }
      }
      found.sort(
          Comparator.comparing(InetAddress::isLoopbackAddress)
              .thenComparing(address -> address.getAddress().length));
      return found.stream().map(address -> address.getHostAddress().replaceAll("%.*", "")).toList();
    } catch (SocketException e) {
      return List.of();
    }
  }
}
