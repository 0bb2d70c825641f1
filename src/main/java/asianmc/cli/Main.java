package asianmc.cli;

import asianmc.cluster.RunFailure;
import asianmc.cluster.Worker;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.Vocabulary;
import asianmc.launch.Build;
import asianmc.launch.FusedMultiplyAdd;
import asianmc.launch.Multicore;
import asianmc.text.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point of {@code asianmc}. It parses the arguments with picocli, runs one command, and
 * reports any failure as a plain message and an {@link Exit} status, with no stack trace.
 */
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "run",
          "price",
          "check",
          "explain",
          "compare",
          "resume",
          "status",
          "report",
          "completion");

  private Main() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    // No option has one of these types, and picocli's converters for them slow the start.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    FusedMultiplyAdd.warnIfMissing();
    int status;
    try {
      boolean multicore = Multicore.started(arguments);
      status =
          multicore
              ? execute(
                  Multicore.enter(arguments),
                  Arrays.copyOfRange(arguments, Multicore.ARGUMENTS, arguments.length))
              : execute(null, arguments);
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      // Catch everything: under mpjrun an uncaught exception would give exit status 0.
      status = reportFailure(e, new PrintWriter(System.err, true));
    }
    System.out.flush();
    System.exit(status == Exit.PRICED && System.out.checkError() ? Exit.FAILED : status);
  }

  /**
   * Runs a command line, and returns its exit status. {@code multicore} is null unless {@code
   * mpjrun} started this process.
   */
  static int execute(@Nullable Multicore multicore, String... arguments) {
    // Building a command by reflection is slow, so only the one that is called is built.
    boolean known =
        arguments.length > 0
            && COMMANDS.contains(arguments[0])
            && !arguments[0].equals("completion");
    CommandLine line = commands(known ? List.of(arguments[0]) : COMMANDS, multicore);
    line.setExpandAtFiles(false)
        .setInterpolateVariables(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
    line.setParameterExceptionHandler(Main::reportUsageError)
        .setExecutionExceptionHandler(
            (problem, command, parsed) -> reportFailure(problem, command.getErr()));
    if (arguments.length == 0) {
      line.usage(line.getErr(), Ansi.OFF);
      return Exit.BAD_INPUT;
    }
    return line.execute(arguments);
  }

  private static CommandLine commands(List<String> names, @Nullable Multicore multicore) {
    CommandSpec root = withHelp(CommandSpec.create().name("asianmc"));
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Prints the version.")
            .build());
    root.versionProvider(() -> new String[] {"asianmc " + Build.version()});
    root.usageMessage()
        .description(
            "Prices Asian options by Monte Carlo or quadrature, here or across a cluster.",
            "",
            "Trades:   calls, puts, swaps, collars, digitals, barriers and early exercise",
            "Averages: of spots, futures, spreads and baskets, in any currency, converted",
            "          daily or at the average rate",
            "Models:   Black-Scholes, Gabillon's forward curve, smiles, local volatility,",
            "          Bachelier, Heston, two-factor volatility and jumps",
            "Books:    Greeks, hedges in lots, stresses, value at risk and P&L explained",
            "")
        .footer(
            "",
            "Examples:",
            "  asianmc run conf/volatility-bracket.toml   # a sweep",
            "  asianmc run conf/nightly.toml              # a book and its value at risk",
            "  asianmc price --spot 100 --strike 100 --maturity 1 --fixings 12 \\",
            "      --rate 0.05 --volatility 0.2",
            "  asianmc price --help                       # the keys of a trade",
            "",
            "Exit status: 0 priced, 1 failed, 2 bad input, 3 some points failed,",
            "75 stopped early (resume finishes it).");
    for (String name : names) {
      root.addSubcommand(
          name,
          withHelp(
              switch (name) {
                case "price" -> new PriceCommand().spec();
                case "run" -> CommandSpec.forAnnotatedObject(new RunCommand(multicore));
                case "resume" -> CommandSpec.forAnnotatedObject(new ResumeCommand(multicore));
                case "compare" -> CommandSpec.forAnnotatedObject(new CompareCommand(multicore));
                case "check" -> CommandSpec.forAnnotatedObject(new CheckCommand());
                case "explain" -> CommandSpec.forAnnotatedObject(new ExplainCommand());
                case "status" -> CommandSpec.forAnnotatedObject(new StatusCommand());
                case "report" -> CommandSpec.forAnnotatedObject(new ReportCommand());
                default -> CommandSpec.forAnnotatedObject(new CompletionCommand());
              }));
    }
    return new CommandLine(root);
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(28);
    return spec.addOption(
        OptionSpec.builder("-h", "--help")
            .usageHelp(true)
            .description("Prints this help.")
            .build());
  }

  /** Reports a wrong command line, and suggests the nearest option or command. */
  private static int reportUsageError(ParameterException problem, String[] arguments) {
    CommandLine line = problem.getCommandLine();
    String hint = "";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      Set<String> known = new LinkedHashSet<>(line.getCommandSpec().optionsMap().keySet());
      known.addAll(line.getSubcommands().keySet());
      String typed = unmatched.getUnmatched().get(0).replaceAll("=.*", "");
      hint =
          Vocabulary.lookalike(typed.replaceAll("^-+", ""))
              .map(key -> "--" + key.replace('_', '-'))
              .filter(known::contains)
              .or(() -> Names.nearest(typed, known))
              .map(near -> "; did you mean " + near + "?")
              .orElse("");
    }
    line.getErr().println("asianmc: " + problem.getMessage() + hint);
    line.getErr().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.BAD_INPUT;
  }

  /** Prints the message for a failure, and returns its exit status. */
  private static int reportFailure(Throwable problem, PrintWriter err) {
    if (problem instanceof BadInput) {
      err.println(problem.getMessage());
      return Exit.BAD_INPUT;
    }
    err.println("asianmc: " + describe(problem));
    return Exit.FAILED;
  }

  /** One line for the user on the underlying cause of a failure. */
  static String describe(Throwable problem) {
    Throwable cause = problem;
    while (!(cause instanceof IOException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause instanceof IOException failure) {
      return (failure instanceof FileSystemException named ? named.getFile() + ": " : "")
          + BadInput.describe(failure);
    }
    return cause instanceof OutOfMemoryError
        ? Worker.OUT_OF_MEMORY
        : cause instanceof RunFailure
            ? String.valueOf(cause.getMessage())
            : "internal error: " + cause;
  }
}
