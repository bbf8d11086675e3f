package org.dgep.model.token;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;

/** The macro processor's output, which remembers where each piece came from. */
public final class ExpandedText {
  private static final int MAX_LENGTH = 64 << 20;

  public final List<String> echoes = new ArrayList<>();
  public final Set<Path> files = new LinkedHashSet<>();

  private final StringBuilder text = new StringBuilder();
  private final List<SourcePosition> origins = new ArrayList<>();
  private int[] starts = new int[256];

  /** Appends a piece that has no line break before its end. */
  public void append(String piece, SourcePosition origin) {
    if (text.length() + piece.length() + 8L * origins.size() > MAX_LENGTH) {
      throw new InputException(
          origin, "the expanded model exceeds the limit of " + (MAX_LENGTH >> 20) + " MB");
    }
    if (piece.isEmpty()) {
      return;
    }
    if (origins.size() == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[origins.size()] = text.length();
    origins.add(origin);
    text.append(piece);
  }

  public Lexer lexer() {
    return new Lexer(text.toString(), this::position);
  }

  private SourcePosition position(int offset) {
    if (origins.isEmpty()) {
      return SourcePosition.NONE;
    }
    int found = Arrays.binarySearch(starts, 0, origins.size(), offset);
    int piece = found >= 0 ? found : -found - 2;
    SourcePosition origin = origins.get(piece);
    return new SourcePosition(
        origin.file(), origin.line(), origin.column() + offset - starts[piece]);
  }
}
