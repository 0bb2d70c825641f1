package asianmc.cli;

import asianmc.cluster.Crew;
import asianmc.engine.Point;
import asianmc.job.Cores;
import asianmc.job.Explanation;
import asianmc.job.Job;
import asianmc.job.JobPlan;
import asianmc.job.keys.Vocabulary;
import asianmc.job.values.Key;
import asianmc.launch.Scheduler;
import asianmc.result.Estimate;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * The {@code price} command, which prices one option from its flags and writes no files. Its
 * options are generated from the {@link Vocabulary} of job keys, and not declared by annotations,
 * so every key is a flag.
 */
final class PriceCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

  private enum OutputFormat {
    TEXT,
    JSON,
    CSV
  }

  CommandSpec spec() {
    spec.usageMessage()
        .description(
            "Prices one trade, and writes no files.",
            "Each flag is also a job's key and a book's column: --roll-days is roll_days.")
        .footer(
            "",
            "Examples:",
            "  asianmc price --spot 100 --strike 100 --maturity 1 --fixings 12 \\",
            "      --rate 0.05 --volatility 0.2 --greeks all --format json",
            "",
            "For a digital, a barrier or early exercise, add one of these:",
            "      --type digital-call --payout 10",
            "      --barrier 130 --barrier-type up-out",
            "      --type put --exercise bermudan --method auto",
            "",
            "A month of gas under Gabillon's model:",
            "  asianmc price --futures conf/gas/settlements.csv --listing 'NYMEX NG' \\",
            "      --valuation-date 2026-12-21 --period Jun27 --strike 3.5 --rate 0.04 \\",
            "      --model gabillon --curve-reversion 1.5 --curve-correlation 0.4",
            "",
            "Oil in euros, at the month's average exchange rate:",
            "  asianmc price --market-file conf/oil/markets.toml --period Jun27 \\",
            "      --underlying wti/eurusd --currency EUR --conversion average --strike 68");
    spec.usageMessage()
        .sectionMap()
        .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, PriceCommand::optionsBySubject);
    for (Key<?> key : Vocabulary.all()) {
      if (key.scope() != Key.Scope.JOB) {
        spec.addOption(
            OptionSpec.builder(key.flag())
                .type(String.class)
                .paramLabel("X")
                // A switch such as --quanto needs no value.
                .arity(key.type() == Boolean.class ? "0..1" : "1")
                .fallbackValue("true")
                .description(
                    key.help()
                        + (key.fallback() == null ? "" : " Default: " + key.fallback() + "."))
                .build());
      }
    }
    spec.addOption(
        OptionSpec.builder("--set")
            .type(Map.class)
            .auxiliaryTypes(String.class, String.class)
            .paramLabel("KEY=VALUE")
            .description("Sets one market's key, as in wti.spot_shift=5%, or any other.")
            .build());
    spec.addOption(
        OptionSpec.builder("--format")
            .type(OutputFormat.class)
            .paramLabel("X")
            .initialValue(OutputFormat.TEXT)
            .description("text (the default), json or csv.")
            .build());
    spec.addOption(
        OptionSpec.builder("--explain")
            .type(boolean.class)
            .initialValue(false)
            .description("Also shows each key and fixing; with json or csv, on standard error.")
            .build());
    return spec.addOption(
        OptionSpec.builder("--threads")
            .type(Integer.class)
            .paramLabel("N")
            .description("Default: all usable cores.")
            .build());
  }

  /** The help's list of options: the keys under their subjects' headings, and then the rest. */
  private static String optionsBySubject(Help help) {
    Map<String, OptionSpec> left = new LinkedHashMap<>();
    help.commandSpec().options().forEach(option -> left.put(option.longestName(), option));
    StringBuilder text = new StringBuilder();
    for (Vocabulary.Subject subject : Vocabulary.SUBJECTS) {
      List<OptionSpec> options =
          subject.keys().stream()
              .map(key -> left.remove(key.flag()))
              .filter(Objects::nonNull)
              .toList();
      text.append(section(help, subject.heading(), options));
    }
    return text + section(help, "This command", List.copyOf(left.values()));
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    Help.Layout layout = help.createDefaultLayout();
    layout.addOptions(options, help.parameterLabelRenderer());
    return options.isEmpty() ? "" : "%n%s:%n%s".formatted(heading, layout);
  }

  @Override
  public Integer call() throws IOException {
    Map<String, String> keys = new LinkedHashMap<>();
    for (Key<?> key : Vocabulary.all()) {
      OptionSpec option = spec.findOption(key.flag());
      String value = option == null ? null : option.getValue();
      if (value != null) {
        keys.put(key.name(), value);
      }
    }
    Map<String, String> set = spec.findOption("--set").getValue();
    keys.putAll(set == null ? Map.of() : set);
    Job job = Job.of(keys);
    JobPlan plan = JobOptions.plan(job, Cores.ONE);
    for (String warning : job.warnings()) {
      System.err.println("warning: " + warning);
    }
    OutputFormat format = spec.findOption("--format").getValue();
    if (spec.findOption("--explain").<Boolean>getValue()) {
      (format == OutputFormat.TEXT ? System.out : System.err).println(Explanation.of(job, null));
    }
    int threads = ResourceOptions.positive("--threads", spec.findOption("--threads").getValue());
    Point point = plan.first();
    Estimate estimate =
        plan.complete(
            0, Crew.price(point, threads > 0 ? threads : Scheduler.coresHere(System.getenv())));
    PriceOutput output = new PriceOutput(job, plan, estimate);
    switch (format) {
      case TEXT -> System.out.print(output.text());
      case JSON -> System.out.println(output.json());
      case CSV -> output.writeCsv(System.out);
    }
    return estimate.error().isEmpty() ? Exit.PRICED : Exit.SOME_FAILED;
  }
}
