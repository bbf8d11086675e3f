package org.dgep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows how far a study is. A log gets a line now and then; a terminal, one line redrawn. */
final class StudyProgress implements AutoCloseable {
  private static final int WIDTH = 79;

  private final PrintWriter out;
  private final boolean isTerminal = isTerminal();
  private final ProgressBar bar;

  StudyProgress(PrintWriter out, int doneBefore, int total) {
    this.out = out;
    bar =
        new ProgressBarBuilder()
            .setTaskName("Batches")
            .setInitialMax(total)
            .startsFrom(doneBefore, Duration.ZERO)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(isTerminal ? 100 : 5000)
            .setConsumer(new DelegatingProgressBarConsumer(this::show, WIDTH))
            .build();
  }

  /** Where the system shows it; Java's own console is about standard input and output. */
  static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException e) {
      return false;
    }
  }

  void advance() {
    bar.step();
  }

  @Override
  public void close() {
    bar.close();
    if (isTerminal) {
      out.println();
    }
  }

  private void show(String line) {
    out.print(isTerminal ? "\r" + line : line + "\n");
    out.flush();
  }
}
