package org.dgep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Shows how far a study is, and how long it has left. A log gets a line now and then; a terminal,
 * one line redrawn.
 */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 30;

  private final PrintWriter out;
  private final boolean isTerminal = isTerminal();
  private final long start = System.nanoTime();
  private final int total;
  private final int doneBefore;
  private int done;
  private long lastShown = start;

  ProgressBar(PrintWriter out, int doneBefore, int total) {
    this.out = out;
    this.total = total;
    this.doneBefore = doneBefore;
    done = doneBefore;
  }

  /** Where the system shows it; Java's own console is about standard input and output. */
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts|tty).*");
    } catch (IOException e) {
      return false;
    }
  }

  synchronized void advance() {
    done++;
    long now = System.nanoTime();
    if (done < total && now - lastShown < (isTerminal ? 1e8 : 5e9)) {
      return;
    }
    lastShown = now;
    long left = Math.round(1e-9 * (double) (now - start) * (total - done) / (done - doneBefore));
    int filled = (int) ((long) WIDTH * done / total);
    out.printf(
        Locale.ROOT,
        "%s[%s%s] %3d%%  %d/%d batches  %d:%02d left%s",
        isTerminal ? "\r" : "",
        "#".repeat(filled),
        ".".repeat(WIDTH - filled),
        100L * done / total,
        done,
        total,
        left / 60,
        left % 60,
        isTerminal ? " " : "\n");
    out.flush();
  }

  @Override
  public synchronized void close() {
    if (isTerminal && done > doneBefore) {
      out.println();
    }
  }
}
