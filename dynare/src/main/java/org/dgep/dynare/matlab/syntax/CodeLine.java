package org.dgep.dynare.matlab.syntax;

import java.util.Optional;
import org.dgep.model.SourcePosition;

/**
 * One statement as written, without comments.
 *
 * @param foreign what stands here in the host's own language, for the host to run
 */
public record CodeLine(String text, SourcePosition position, Optional<Object> foreign) {
  public static CodeLine of(String text, SourcePosition position) {
    return new CodeLine(text, position, Optional.empty());
  }
}
