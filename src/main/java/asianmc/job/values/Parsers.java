package asianmc.job.values;

import asianmc.calendar.When;
import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.values.Key.Parser;
import asianmc.math.Decimals;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Names;
import asianmc.text.Numbers;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** The kinds of value that keys take. */
public final class Parsers {
  private Parsers() {}

  /** The numbers that make sense for a key. */
  public enum Range implements Parser<Double> {
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    CORRELATION,
    /** Between markets, which may be as one. */
    ANY_CORRELATION,
    PROBABILITY;

    @Override
    public Double parse(Raw raw, Conventions conventions) {
      return read(raw.single(), conventions);
    }

    public double read(String text, Conventions conventions) {
      return within(Numbers.real(text, conventions));
    }

    @Override
    public Double checked(Double value) {
      return within(value);
    }

    private double within(double value) {
      if (!Double.isFinite(value)) {
        throw new BadInput("must be a finite number, but is " + value);
      }
      String rule =
          switch (this) {
            case ANY -> null;
            case NOT_NEGATIVE -> value >= 0 ? null : "not be negative";
            case POSITIVE -> value > 0 ? null : "be positive";
            case CORRELATION -> Math.abs(value) < 1 ? null : "lie strictly between -1 and 1";
            case ANY_CORRELATION ->
                Math.abs(value) <= 1 ? null : "lie between -1 and 1, such as 0.9 or 90%";
            case PROBABILITY ->
                value >= 0.01 && value <= 0.999999999
                    ? null
                    : "lie between 0.01 and 0.999999999, such as 0.95 or 95%";
          };
      if (rule != null) {
        throw new BadInput("must " + rule + ", but is " + Decimals.exact(value));
      }
      if (Math.abs(value) > 1e15) {
        throw new BadInput("must be at most 1e15 in size, but is " + Decimals.exact(value));
      }
      return value;
    }

    public double[] readAll(Raw raw, Conventions conventions) {
      return items(raw, conventions).stream()
          .mapToDouble(item -> read(item, conventions))
          .toArray();
    }
  }

  static List<String> items(Raw raw, Conventions conventions) {
    List<String> items = raw.list(conventions);
    if (items.size() > Fixings.MOST) {
      throw new BadInput("may list at most " + Fixings.MOST + " values, but has " + items.size());
    }
    return items;
  }

  public static Parser<Long> whole(long least, long most) {
    return new Whole(least, most);
  }

  private record Whole(long least, long most) implements Parser<Long> {
    @Override
    public Long parse(Raw raw, Conventions conventions) {
      return within(Numbers.whole(raw.single(), conventions), raw.single());
    }

    @Override
    public Long checked(Long value) {
      return within(BigInteger.valueOf(value), value.toString());
    }

    private long within(BigInteger value, String written) {
      if (value.bitLength() > 63 || value.longValue() < least || value.longValue() > most) {
        throw new BadInput(
            "must be from " + least + " to " + most + ", but is " + BadInput.quote(written));
      }
      return value.longValue();
    }
  }

  /** Signed or unsigned. */
  public static Long seed(Raw raw, Conventions conventions) {
    BigInteger value = Numbers.whole(raw.single(), conventions);
    if (value.bitLength() > (value.signum() < 0 ? 63 : 64)) {
      throw new BadInput("must fit 64 bits, but is " + BadInput.quote(raw.single()));
    }
    return value.longValue();
  }

  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads one of some enum constants. A class, not a lambda, because those are slow to start. */
  public record Choice<E extends Enum<E>>(List<E> choices) implements Parser<E> {
    @Override
    public E parse(Raw raw, Conventions conventions) {
      String typed = Names.normal(raw.single());
      for (E choice : choices) {
        if (choice.name().equalsIgnoreCase(typed)) {
          return choice;
        }
      }
      throw new BadInput("must be one of " + labels() + ", but is " + BadInput.quote(raw.single()));
    }

    public String labels() {
      StringJoiner labels = new StringJoiner(", ");
      for (E choice : choices) {
        labels.add(label(choice));
      }
      return labels.toString();
    }
  }

  public static PayoffType payoffType(Raw raw, Conventions conventions) {
    return switch (raw.single()) {
      case "call", "C", "c" -> PayoffType.CALL;
      case "put", "P", "p" -> PayoffType.PUT;
      default -> {
        try {
          yield new Choice<>(List.of(PayoffType.values())).parse(raw, conventions);
        } catch (BadInput e) {
          throw e.suffixed("; for several options, give legs instead");
        }
      }
    };
  }

  public static Boolean truth(Raw raw, Conventions conventions) {
    return switch (Names.normal(raw.single())) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default ->
          throw new BadInput("must be true or false, but is " + BadInput.quote(raw.single()));
    };
  }

  public static String text(Raw raw, Conventions conventions) {
    if (raw.single().isEmpty()) {
      throw new BadInput("must not be empty");
    }
    return raw.single();
  }

  public static When[] times(Raw raw, Conventions conventions) {
    return items(raw, conventions).stream()
        .map(item -> When.parse(item, conventions))
        .toArray(When[]::new);
  }

  public static LocalDate[] dates(Raw raw, Conventions conventions) {
    // No date has a decimal comma.
    return items(raw, Conventions.TYPED).stream()
        .map(item -> Dates.required(item, conventions))
        .toArray(LocalDate[]::new);
  }

  public static Charset encoding(Raw raw, Conventions conventions) {
    try {
      return Charset.forName(raw.single());
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          "must name a character set such as windows-1250, but is " + BadInput.quote(raw.text()));
    }
  }
}
