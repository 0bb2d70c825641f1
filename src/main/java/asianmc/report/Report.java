package asianmc.report;

import asianmc.diagnostic.Diagnostic;
import asianmc.job.Cores;
import asianmc.job.ForwardCurves;
import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.job.files.FigureSpec;
import asianmc.job.resolve.FittedCurve;
import asianmc.store.BookCurrencies;
import asianmc.store.Outputs;
import asianmc.store.RunDirectory;
import asianmc.store.StoredTable;
import asianmc.store.TotalsScope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Writes a finished run's figures, its page and, for a book, its workbook. */
public final class Report {
  private final Job job;
  private final RunDirectory directory;
  private final BookCurrencies currencies;
  private final List<TotalsScope> scopes;
  private final Cores cores;
  private final Figures figures;
  private final List<String> remarks;

  /** The values for {@code report.mustache}. */
  private final Map<String, Object> model = new HashMap<>();

  /** The workbook's last sheets, which come with the page's figures; none if those fail. */
  private final CompletableFuture<List<SummarySheet>> summarySheets = new CompletableFuture<>();

  private Report(Job job, RunDirectory directory, Cores cores) {
    this.cores = cores;
    this.job = job;
    this.directory = directory;
    currencies = BookCurrencies.of(job);
    scopes = TotalsScope.of(directory, currencies);
    figures = new Figures(directory, cores);
    remarks = remarksOn(job);
  }

  /**
   * Writes them all.
   *
   * @param withLongSheets whether the workbook also gets very long sheets, which a run leaves out
   *     to save time
   */
  public static void write(RunDirectory directory, Job job, boolean withLongSheets)
      throws IOException {
    write(directory, job, withLongSheets, Cores.ONE);
  }

  /** The same. The cores share the rows and the figures, and one fills the workbook meanwhile. */
  public static void write(RunDirectory directory, Job job, boolean withLongSheets, Cores cores)
      throws IOException {
    if (job.comparison() != null) {
      ComparisonReport.write(directory, job, withLongSheets);
      return;
    }
    Report report = new Report(job, directory, cores);
    if (job.book() == null) {
      report.writePage();
    } else {
      cores.<IOException>all(
          List.of(report::writePage, () -> report.writeWorkbook(withLongSheets)));
    }
  }

  private void writePage() throws IOException {
    try {
      Book book = job.book();
      Warnings warnings = book == null ? addSweep() : addBook(book);
      model.put("book", book != null);
      model.put("pictures", figures.rest());
      remarks.addAll(figures.failures);
      Page.write(directory, job, "report", model, warnings, remarks);
    } finally {
      summarySheets.complete(List.of());
    }
  }

  private void writeWorkbook(boolean withLongSheets) throws IOException {
    Spreadsheet.write(directory, job, filesBySheet(), summarySheets::join, withLongSheets, cores);
  }

  /** The warnings on a job's files, the gravest first, as a list to add to. */
  static List<String> remarksOn(Job job) {
    List<String> remarks = new ArrayList<>();
    job.diagnostics().stream()
        .sorted(Comparator.comparing(Diagnostic::severity))
        .forEach(warning -> remarks.add(warning.text()));
    return remarks;
  }

  /** Adds the results of a job without a book, and returns their warnings. */
  private Warnings addSweep() throws IOException {
    ResultTable results = new ResultTable(directory, job, cores);
    figures.drawAll(this::drawJobsFigures);
    model.put("views", List.of());
    model.put("results", results.table().model(false));
    return results.warnings;
  }

  /** Adds a book's totals and trades, and returns the trades' warnings. */
  private Warnings addBook(Book book) throws IOException {
    Outputs.mixedDeltas(directory, job).ifPresent(remarks::add);
    currencies.warning().ifPresent(remarks::add);
    if (scopes.size() < currencies.totalled().size()) {
      remarks.add("this run has no totals by currency yet; asianmc resume adds them");
    }
    TradeTable trades = new TradeTable(directory, job, book, currencies.columnTitle(), cores);
    Optional<HistoryView> history = HistoryView.of(directory);
    HistoryView.failures(directory).ifPresent(remarks::add);
    ScenarioLabels scenarios = new ScenarioLabels(job);
    boolean swept =
        job.axes().stream().anyMatch(axis -> axis.size() > 1 && !ScenarioLabels.isNamed(axis));
    List<BookView> views = new ArrayList<>();
    for (TotalsScope scope : scopes) {
      views.add(new BookView(scope, job, book));
    }
    figures.drawAll(
        () -> {
          if (!swept) {
            drawOrWarn(BookFigure.NAME, () -> BookFigure.draw(job, trades.trades()));
          }
          views.forEach(view -> view.drawStresses(figures));
          drawJobsFigures();
          history.ifPresent(this::drawHistory);
        });
    List<SummarySheet> summaries = new ArrayList<>();
    List<Map<String, Object>> viewModels = new ArrayList<>();
    List<Tile> valueAtRisk =
        history.filter(days -> !currencies.mixed()).map(HistoryView::tiles).orElse(List.of());
    for (BookView view : views) {
      summaries.addAll(view.sheets(figures));
      viewModels.add(view.model(valueAtRisk, figures));
    }
    model.put("history", history.map(days -> addHistory(days, summaries)).stream().toList());
    summarySheets.complete(summaries);
    model.put("today", Objects.toString(job.valuationDate(), ""));
    model.put("base", swept || !scenarios.hasStresses() ? scenarios.describe(scenarios.base) : "");
    model.put("views", viewModels);
    model.put("results", trades.table().in(Amounts.currency(job)).model(false));
    return trades.warnings;
  }

  private Map<String, Path> filesBySheet() {
    List<String> names = new ArrayList<>(List.of(RunDirectory.RESULTS));
    names.addAll(Outputs.names(job));
    Map<String, Path> files = Spreadsheet.sheetsOf(directory, names, "");
    for (TotalsScope scope : scopes) {
      files.putAll(
          Spreadsheet.sheetsOf(scope.directory(), Outputs.totalsNames(job), scope.nameSuffix()));
    }
    files.putAll(
        Spreadsheet.sheetsOf(
            directory,
            List.of(
                RunDirectory.VAR,
                RunDirectory.PNL,
                RunDirectory.WORST_DAYS,
                RunDirectory.PNL_FAILURES),
            ""));
    return files;
  }

  private void drawHistory(HistoryView history) {
    HistoryFigures drawings =
        new HistoryFigures(history, job.name(), Amounts.in(Amounts.currency(job)));
    figures.draw(HistoryFigures.DISTRIBUTION, drawings::distribution);
    figures.draw(HistoryFigures.BY_DAY, drawings::byDay);
  }

  /** Adds the sheet of value at risk, and returns the values for the page's section on it. */
  private Map<String, Object> addHistory(HistoryView history, List<SummarySheet> summaries) {
    PageTable groups = history.byGroup().in(Amounts.currency(job));
    PageTable worst = history.worstDays().in(Amounts.currency(job));
    summaries.add(
        new SummarySheet(
            "value-at-risk", List.of(groups, worst), figures.png(HistoryFigures.DISTRIBUTION)));
    return Map.of(
        "explanation",
        history.explanation(),
        "tables",
        List.of(groups.model(false), worst.model(false)),
        "pictures",
        figures.take(HistoryFigures.DISTRIBUTION, HistoryFigures.BY_DAY));
  }

  /** Draws the figures that the job lists, or else the default ones; and its smiles. */
  private void drawJobsFigures() throws IOException {
    List<FigureSpec> specs =
        !job.figures().isEmpty()
            ? job.figures()
            : DefaultFigures.of(
                job, new StoredTable(directory.resolve(RunDirectory.RESULTS)).header());
    List<SweepFigures> sweeps = new ArrayList<>();
    for (TotalsScope scope : scopes) {
      sweeps.add(new SweepFigures(job, scope.directory(), specs, cores));
    }
    for (FigureSpec spec : specs) {
      if (spec.kind().sampled()) {
        drawOrWarn(spec.name(), () -> new SampleFigures(job, directory).draw(spec));
        continue;
      }
      for (int k = 0; k < scopes.size(); k++) {
        TotalsScope scope = scopes.get(k);
        SweepFigures sweep = sweeps.get(k);
        // The first currency's figure keeps the plain name, which programs may expect.
        String name = spec.name() + (k == 0 ? "" : scope.nameSuffix());
        drawOrWarn(
            name, () -> sweep.draw(spec).map(picture -> picture.renamed(name, scope.inCurrency())));
      }
    }
    for (SmileFigure smile : SmileFigure.of(job)) {
      drawOrWarn(smile.name(), () -> smile.draw(job.name()));
    }
    for (FittedCurve curve : ForwardCurves.fits(job)) {
      CurveFigure figure = new CurveFigure(curve);
      drawOrWarn(figure.name(), () -> figure.draw(job.name()));
    }
    // A default figure that adds the deltas of different markets stays off the page. Its files
    // are still written, for programs that expect them.
    if (job.figures().isEmpty()) {
      figures.leaveOffThePage(title -> title.contains(SweepFigures.MIXED));
    }
  }

  /** Having nothing to show is worth a warning only if the job lists its figures. */
  private void drawOrWarn(String name, Figures.Drawing drawing) {
    figures.draw(
        name,
        () -> {
          Optional<Picture> picture = drawing.draw();
          if (picture.isEmpty() && !job.figures().isEmpty()) {
            throw new IOException("it has no values to show");
          }
          return picture;
        });
  }
}
