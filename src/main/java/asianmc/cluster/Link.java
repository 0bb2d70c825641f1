package asianmc.cluster;

import java.util.function.Consumer;

/** One end of a conversation between the master and a worker. */
public interface Link extends AutoCloseable {
  /** Starts to hand what arrives to {@code receiver}, from another thread. */
  void open(Consumer<Message> receiver);

  /** Never blocks. What is sent to a peer that has gone is dropped. */
  void send(Message message);

  @Override
  void close();
}
