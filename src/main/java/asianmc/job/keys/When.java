package asianmc.job.keys;

import asianmc.math.Decimals;
import asianmc.text.BadInput;
import asianmc.text.Conventions;
import asianmc.text.Dates;
import asianmc.text.Numbers;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A time in years, or a date that still needs the valuation date and a day count. */
public record When(double years, @Nullable LocalDate date) {
  static final double MOST_YEARS = 200;

  static When parse(String text, Conventions conventions) {
    // Loading the date patterns is slow, and the commonest times cannot be dates.
    LocalDate date =
        text.length() < 5 || (text.charAt(1) == '.' && Numbers.plain(text))
            ? null
            : Dates.parse(text, conventions);
    if (date != null) {
      return new When(0, date);
    }
    char unit = text.isEmpty() ? ' ' : Character.toLowerCase(text.charAt(text.length() - 1));
    double years;
    try {
      years =
          unit == 'y' || unit == 'm'
              ? Numbers.real(text.substring(0, text.length() - 1), conventions)
                  / (unit == 'm' ? 12 : 1)
              : Numbers.real(text, conventions);
    } catch (BadInput e) {
      throw e.reason().startsWith("must be a number")
          ? new BadInput(
              "must be a time such as 0.5, 100/252 or 6m, or a date such as 2027-03-31, but is "
                  + BadInput.quote(text))
          : e;
    }
    if (Math.abs(years) > MOST_YEARS) {
      throw new BadInput("is in years, at most 200, but is " + BadInput.quote(text));
    }
    return new When(years, null);
  }

  /** As a job file would have it. */
  public String text() {
    return date == null ? Numbers.unmistakable(years) : date.toString();
  }

  @Override
  public String toString() {
    return date == null ? Decimals.exact(years) : date.toString();
  }
}
