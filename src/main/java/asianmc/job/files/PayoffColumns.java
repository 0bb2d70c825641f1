package asianmc.job.files;

import static asianmc.job.keys.PayoffKeys.BARRIER_ON;
import static asianmc.job.keys.PayoffKeys.BARRIER_TYPE;
import static asianmc.job.keys.PayoffKeys.PAYOUT;

import asianmc.contract.PayoffType;
import asianmc.diagnostic.BadInput;
import asianmc.job.keys.ContractKeys;
import asianmc.job.values.Key;
import asianmc.job.values.Raw;
import asianmc.table.TableLog;
import asianmc.text.Conventions;
import asianmc.text.Numbers;
import asianmc.text.Row;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Says when a book's columns {@code payout}, {@code barrier}, {@code barrier_type} and {@code
 * barrier_on} are those keys, and not labels. {@code payout} is read in the rows of digitals. The
 * others are read if the job or some row has a barrier's type, except where they say "none" or 0.
 */
final class PayoffColumns {
  private final JobFile job;
  private final ToIntFunction<Key<?>> columnOf;

  PayoffColumns(JobFile job, ToIntFunction<Key<?>> columnOf) {
    this.job = job;
    this.columnOf = columnOf;
  }

  boolean takesColumn(Key<?> key, List<Row> rows, TableLog log) {
    if (key == PAYOUT) {
      return rows.stream().anyMatch(this::mayBeDigital);
    }
    return job.gives(BARRIER_TYPE)
        || (rows.stream().anyMatch(this::hasBarrierType) && log.markReadDifferently());
  }

  /** Whether this row's cell is only a label, although its column is the key. */
  boolean isLabel(Key<?> key, Row row) {
    if (key == PAYOUT) {
      return !mayBeDigital(row);
    }
    if (key != BARRIER_ON && job.gives(key)) {
      // "None" cannot undo the job's barrier, and must not pass for it.
      return false;
    }
    // Beside a type, 0 is a level: a spread may knock out there.
    String cell = cell(row, key);
    return UnpricedTerms.isNo(cell) && !(Numbers.looksLikeOne(cell) && hasBarrierType(row));
  }

  private boolean mayBeDigital(Row row) {
    String cell = cell(row, ContractKeys.TYPE);
    if (!cell.isEmpty()) {
      return DeskColumns.digitalOf(cell) != null;
    }
    // The type is in a column of the desk's, or in the job, which may sweep it.
    PayoffType ofJob = job.get(ContractKeys.TYPE);
    return (ofJob == null ? job.gives(ContractKeys.TYPE) : ofJob.isDigital())
        || row.cells().stream().anyMatch(other -> DeskColumns.digitalOf(other) != null);
  }

  private boolean hasBarrierType(Row row) {
    String cell = cell(row, BARRIER_TYPE);
    try {
      if (!cell.isEmpty()) {
        BARRIER_TYPE.parser().parse(Raw.of(cell), Conventions.TYPED);
      }
      return !cell.isEmpty();
    } catch (BadInput anotherWord) {
      return false;
    }
  }

  private String cell(Row row, Key<?> key) {
    return row.cell(columnOf.applyAsInt(key));
  }
}
