package asianmc.cluster;

import asianmc.job.CheckHelpers;
import asianmc.job.Cores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Deals a job's ranges to the workers that help to check it, from the last range backwards, until
 * they meet the master. A worker that is late, slow or lost needs no care, since the master checks
 * whatever has no answer when it gets there.
 */
public final class CheckDealer implements CheckHelpers {
  private static final int RANGES_PER_THREAD = 2;

  private final Cores ownCores;
  private final Map<Integer, byte[]> answers = new ConcurrentHashMap<>();
  private final List<Member> waiting = new ArrayList<>();

  /** The master has taken the ranges below this one. */
  private int reached;

  /** The ranges from this one on have been dealt; -1 until the check begins. */
  private int dealt = -1;

  public CheckDealer(Cores ownCores) {
    this.ownCores = ownCores;
  }

  @Override
  public Cores ownCores() {
    return ownCores;
  }

  /**
   * Sends these workers the job's files, and puts them to work. Any thread may call it, at any
   * time.
   */
  public void join(List<Member> workers, Map<String, byte[]> bundle) {
    for (Member worker : workers) {
      worker.attend(bundle, message -> receive(worker, message));
      employ(worker);
    }
  }

  @Override
  public synchronized void begin(int ranges) {
    dealt = ranges;
    waiting.forEach(this::employ);
  }

  /** A worker holds one batch to check and one to start next. */
  private synchronized void employ(Member worker) {
    if (dealt < 0) {
      waiting.add(worker);
    } else {
      deal(worker);
      deal(worker);
    }
  }

  private synchronized void deal(Member worker) {
    int first = Math.max(reached, dealt - RANGES_PER_THREAD * worker.threads());
    if (first < dealt) {
      worker.link.send(new Message.Check(first, dealt));
      dealt = first;
    }
  }

  private void receive(Member worker, Message message) {
    if (message instanceof Message.Checked checked) {
      for (int k = 0; k < checked.findings().size(); k++) {
        answers.put(checked.first() + k, checked.findings().get(k));
      }
      deal(worker);
    }
  }

  @Override
  public synchronized byte @Nullable [] take(int range) {
    reached = Math.max(reached, range + 1);
    return answers.remove(range);
  }
}
