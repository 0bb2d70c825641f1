package asianmc.store;

import asianmc.job.Job;
import asianmc.job.files.Book;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The currencies in which a book's trades pay, as a column such as {@code currency} or {@code Ccy}
 * states them. Unless the job gives {@code currency}, no total converts money, so such a book in
 * several currencies is also totalled for each.
 */
public final class BookCurrencies {
  private static final Pattern TITLE =
      Pattern.compile(
          "((pay|payment|settle|settlement|trade|deal)_?)?(currency|ccy|curr|crncy)(_?code)?");

  /** With more distinct values than this, the column is warned of but not totalled by. */
  private static final int MAX_CURRENCIES = 50;

  private static final BookCurrencies ONE = new BookCurrencies("", List.of());

  private final String columnTitle;
  private final List<Currency> currencies;

  /**
   * The trades that pay in one currency.
   *
   * @param name the cell, in capitals
   * @param code the name, or a stand-in if it is not safe in the name of a file or a sheet
   * @param trades indices into the book, ascending
   */
  public record Currency(String name, String code, int[] trades) {
    /** The folder of the run directory that holds this currency's totals. */
    public String folder() {
      return "currencies/" + code;
    }
  }

  private BookCurrencies(String columnTitle, List<Currency> currencies) {
    this.columnTitle = columnTitle;
    this.currencies = currencies;
  }

  /** Reads the first column of currencies that has more than one value, if the job has one. */
  public static BookCurrencies of(Job job) {
    Book book = job.book();
    if (book == null || job.currency() != null) {
      return ONE;
    }
    for (String title : book.otherColumns()) {
      if (TITLE.matcher(Names.normal(title)).matches() || book.holdsCurrencies(title)) {
        List<Currency> currencies = read(book, book.column(title));
        if (currencies.size() > 1) {
          return new BookCurrencies(title, currencies);
        }
      }
    }
    return ONE;
  }

  /** An empty cell may mean any currency, so such trades are kept apart too. */
  private static List<Currency> read(Book book, int column) {
    Map<String, IntStream.Builder> trades = new LinkedHashMap<>();
    for (int trade = 0; trade < book.size() && trades.size() <= MAX_CURRENCIES; trade++) {
      String cell = book.trade(trade).shown(column).strip().toUpperCase(Locale.ROOT);
      trades
          .computeIfAbsent(
              cell.isEmpty() ? "an unstated currency" : cell, name -> IntStream.builder())
          .add(trade);
    }
    List<Currency> currencies = new ArrayList<>();
    trades.forEach(
        (name, indices) -> {
          String code = name.matches("[A-Z]{1,12}") ? name : "other-" + (currencies.size() + 1);
          currencies.add(
              new Currency(name.replaceAll("\\p{Cc}", " "), code, indices.build().toArray()));
        });
    return currencies;
  }

  /** Whether the trades pay in more than one currency, so that their values have no sum. */
  public boolean mixed() {
    return !currencies.isEmpty();
  }

  /** The currencies that have totals of their own, in book order; empty unless {@link #mixed}. */
  public List<Currency> totalled() {
    return currencies.size() <= MAX_CURRENCIES ? currencies : List.of();
  }

  /** The title of the book's column of currencies; empty unless {@link #mixed}. */
  public String columnTitle() {
    return columnTitle;
  }

  /** Says that the whole book's totals add different currencies, if they do. */
  public Optional<String> warning() {
    if (!mixed()) {
      return Optional.empty();
    }
    String advice =
        totalled().isEmpty()
            ? "name the column in group_by, and read " + RunDirectory.GROUPS
            : "each currency's own totals are under currencies/";
    return Optional.of(
        "the trades pay in different currencies (column \""
            + columnTitle
            + "\" has "
            + currencies.get(0).name()
            + (currencies.size() > 2 ? ", " : " and ")
            + currencies.get(1).name()
            + (currencies.size() > 2 ? " and more" : "")
            + "), which "
            + RunDirectory.TOTALS
            + " and the other totals add without converting them; "
            + advice);
  }
}
