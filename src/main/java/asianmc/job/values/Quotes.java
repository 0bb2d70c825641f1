package asianmc.job.values;

import asianmc.calendar.When;
import asianmc.diagnostic.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One value for all times, or a value at each of some pillars.
 *
 * @param labels the pillars as they were written
 */
public record Quotes(List<When> pillars, double[] values, List<String> labels, QuoteForm form) {
  /** How the curve was given. */
  public enum QuoteForm {
    /** As the value of a key. */
    WRITTEN,
    /** In a table, whose unit is settled, and whose pillars may be in any order or in the past. */
    TABLE,
    /** In a table, as discount factors in place of zero rates. */
    DISCOUNT_FACTORS
  }

  public Quotes(List<When> pillars, double[] values, List<String> labels) {
    this(pillars, values, labels, QuoteForm.WRITTEN);
  }

  public Quotes(List<When> pillars, double[] values) {
    this(pillars, values, List.of());
  }

  /**
   * A table's curve as a key would have it: the pillars that lie ahead, in order, and for a
   * discount factor D at time t the zero rate -log(D) / t. There may be no pillar left.
   */
  public Quotes ahead(ToDoubleFunction<When> years) {
    double[] times = pillars.stream().mapToDouble(years).toArray();
    List<Integer> order =
        IntStream.range(0, times.length)
            .filter(k -> times[k] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> times[k]))
            .toList();
    boolean factors = form == QuoteForm.DISCOUNT_FACTORS;
    return new Quotes(
        order.stream().map(pillars::get).toList(),
        order.stream()
            .mapToDouble(k -> factors ? -StrictMath.log(values[k]) / times[k] + 0.0 : values[k])
            .toArray(),
        order.stream().map(labels::get).toList(),
        QuoteForm.TABLE);
  }

  /** The largest of the values, without its sign. */
  public double largest() {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static Key.Parser<Quotes> parser(Parsers.Range range) {
    return new QuotesParser(range);
  }

  private record QuotesParser(Parsers.Range range) implements Key.Parser<Quotes> {
    @Override
    public Quotes checked(Quotes quotes) {
      for (double value : quotes.values) {
        range.checked(value);
      }
      return quotes;
    }

    @Override
    public Quotes parse(Raw raw, Conventions conventions) {
      if (!raw.listed() && raw.single().indexOf(':') < 0) {
        return new Quotes(List.of(), new double[] {range.read(raw.single(), conventions)});
      }
      List<String> items = Parsers.items(raw, conventions);
      List<When> pillars = new ArrayList<>();
      List<String> labels = new ArrayList<>();
      double[] values = new double[items.size()];
      for (String item : items) {
        int colon = item.lastIndexOf(':');
        if (colon < 0) {
          throw new BadInput(
              "takes one value or a curve such as \"6m:4%, 1y:4.5%\"; to try several values, put"
                  + " them under [sweep]");
        }
        values[pillars.size()] = range.read(Names.trim(item.substring(colon + 1)), conventions);
        labels.add(Names.trim(item.substring(0, colon)));
        pillars.add(When.parse(labels.get(pillars.size()), conventions));
      }
      if (items.isEmpty()) {
        throw new BadInput("is an empty curve; give it a pillar");
      }
      return new Quotes(pillars, values, labels);
    }
  }
}
