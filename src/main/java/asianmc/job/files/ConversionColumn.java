package asianmc.job.files;

import static asianmc.job.keys.TradeKeys.CONVERSION;

import asianmc.contract.Underlying;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.Settings;
import asianmc.job.keys.TradeKeys;
import asianmc.job.keys.TradeKeys.ConversionRate;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.function.ToIntFunction;

/**
 * Says which cells of a book's column {@code conversion} are that key. Many books have such a
 * column for a factor, such as 7.45 barrels to the tonne, so a cell is read only if it names a
 * rate.
 *
 * @param stated whether the job states this column, so that every cell is read
 */
record ConversionColumn(ToIntFunction<Key<?>> columnOf, boolean stated) {
  boolean isLabel(Row row) {
    return !stated && ConversionRate.named(cell(row)) == null;
  }

  /** Warns of other words, in a row that does convert. */
  void review(Row row, Settings settings) {
    Underlying underlying = settings.peek(TradeKeys.UNDERLYING);
    if (underlying == null || !underlying.converts()) {
      return;
    }
    String cell = cell(row);
    if (!cell.isEmpty()
        && isLabel(row)
        && !Numbers.looksLikeOne(cell)
        && !UnpricedTerms.isNo(cell)) {
      ConversionRate used = settings.peek(CONVERSION);
      settings.note(
          BookWarnings.CONVERSION_NOT_READ.with(
              BadInput.quote(cell), Parsers.label(used == null ? ConversionRate.DAILY : used)));
    }
  }

  private String cell(Row row) {
    return row.cell(columnOf.applyAsInt(CONVERSION));
  }
}
