package asianmc.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.OutputStreamAppender;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Configures Logback to write to standard error and, during a run, to its {@code run.log}. */
final class Logs {
  private static final String FILE_ONLY = "file-only";

  private Logs() {}

  /** For details that belong in {@code run.log}, and would clutter the terminal. */
  static Logger fileOnly() {
    return LoggerFactory.getLogger(FILE_ONLY);
  }

  /** Logs to standard error alone, closing any log file. */
  static void toConsole() {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.reset();
    context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.INFO);
    context.getLogger(FILE_ONLY).setAdditive(false);
    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setTarget("System.err");
    // On a terminal, each line starts by erasing the progress bar, in place of a timestamp.
    attach(
        console,
        (ProgressDisplay.ON_TERMINAL ? "\r\u001b[K" : "%d{HH:mm:ss,UTC} ")
            + "%-5level %msg%n%nopex");
  }

  /** Also appends the log to this file. */
  static void alsoTo(Path file) {
    FileAppender<ILoggingEvent> appender = new FileAppender<>();
    appender.setFile(file.toString());
    attach(appender, "%d{yyyy-MM-dd'T'HH:mm:ss.SSS'Z',UTC} %-5level %msg%n");
    ((LoggerContext) LoggerFactory.getILoggerFactory()).getLogger(FILE_ONLY).addAppender(appender);
  }

  private static void attach(OutputStreamAppender<ILoggingEvent> appender, String pattern) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern(pattern);
    encoder.start();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.start();
    context.getLogger(Logger.ROOT_LOGGER_NAME).addAppender(appender);
  }
}
