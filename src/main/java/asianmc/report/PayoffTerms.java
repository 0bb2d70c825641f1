package asianmc.report;

import static asianmc.job.keys.ExerciseKeys.EXERCISE;
import static asianmc.job.keys.ExerciseKeys.FIRST_EXERCISE;
import static asianmc.job.keys.PayoffKeys.BARRIER;
import static asianmc.job.keys.PayoffKeys.BARRIER_ON;
import static asianmc.job.keys.PayoffKeys.BARRIER_TYPE;
import static asianmc.job.keys.PayoffKeys.PAYOUT;

import asianmc.contract.BarrierType;
import asianmc.contract.BarrierWatch;
import asianmc.job.files.BookRow;
import asianmc.job.keys.ExerciseKeys.ExerciseStyle;
import asianmc.job.keys.Setting;
import asianmc.job.values.Key;
import asianmc.job.values.Parsers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Words for what a row of a book gives besides its type and strike, such as {@code pays 5}, {@code
 * final average up-out 100} or {@code bermudan from 0.5}. A cell that is not read as its key is
 * left out.
 */
final class PayoffTerms {
  static final List<Key<?>> KEYS =
      List.of(PAYOUT, BARRIER, BARRIER_TYPE, BARRIER_ON, EXERCISE, FIRST_EXERCISE);

  private final Map<Key<?>, Setting> given = new HashMap<>();

  private PayoffTerms(BookRow trade) {
    trade.settings().forEach(setting -> given.put(setting.key(), setting));
  }

  static List<String> of(BookRow trade) {
    return new PayoffTerms(trade).phrases();
  }

  private List<String> phrases() {
    List<String> phrases = new ArrayList<>();
    if (given.containsKey(PAYOUT)) {
      phrases.add("pays" + after(" ", PAYOUT));
    }
    Setting type = given.get(BARRIER_TYPE);
    if (type != null || given.containsKey(BARRIER)) {
      String kind = type == null ? "barrier" : Parsers.label((BarrierType) type.value());
      phrases.add(watched() + kind + after(" ", BARRIER));
    }
    Setting exercise = given.get(EXERCISE);
    if (exercise == null
        ? given.containsKey(FIRST_EXERCISE)
        : exercise.value() == ExerciseStyle.BERMUDAN) {
      phrases.add("bermudan" + after(" from ", FIRST_EXERCISE));
    }
    return phrases;
  }

  /** The key's cell after a word, or nothing if the row does not give it. */
  private String after(String word, Key<?> key) {
    Setting setting = given.get(key);
    return setting == null ? "" : word + setting.raw().text();
  }

  private String watched() {
    Setting watched = given.get(BARRIER_ON);
    if (watched == null) {
      return "";
    }
    return switch ((BarrierWatch) watched.value()) {
      case FIXINGS -> "fixings ";
      case RUNNING_AVERAGE -> "running average ";
      case AVERAGE -> "final average ";
    };
  }
}
