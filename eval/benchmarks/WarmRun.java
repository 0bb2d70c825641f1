import asianmc.cli.Main;
import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Runs each line that it reads as a command, whose arguments are separated by tabs, in one JVM that
 * stays warm. Prints the exit status, and the processor seconds of all threads.
 */
public final class WarmRun {
  private WarmRun() {}

  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    // Main.main would end the process.
    Method execute =
        Arrays.stream(Main.class.getDeclaredMethods())
            .filter(method -> method.getName().equals("execute"))
            .findFirst()
            .orElseThrow();
    execute.setAccessible(true);
    OperatingSystemMXBean clock = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    PrintStream answers = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      long start = clock.getProcessCpuTime();
      Object status = execute.invoke(null, null, line.split("\t"));
      answers.println(status + " " + 1e-9 * (clock.getProcessCpuTime() - start));
    }
  }
}
