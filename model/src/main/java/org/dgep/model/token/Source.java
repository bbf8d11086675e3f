package org.dgep.model.token;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.dgep.model.text.TextFiles;

/**
 * A model file's text.
 *
 * @param name what messages call it
 * @param file its absolute path, if it is on disk
 * @param neighbours finds the file at a path relative to this one
 */
public record Source(
    String name, Optional<Path> file, String text, Function<String, Optional<Source>> neighbours) {

  public static Source of(Path file) {
    String text = TextFiles.read(file);
    return new Source(
        String.valueOf(file.getFileName()),
        Optional.of(file.toAbsolutePath().normalize()),
        text,
        relative -> {
          try {
            return Optional.of(file.resolveSibling(relative.replace('\\', '/')))
                .filter(Files::isRegularFile)
                .map(Source::of);
          } catch (InvalidPathException e) {
            return Optional.empty();
          }
        });
  }

  /** A text that includes nothing. */
  public static Source of(String name, String text) {
    return new Source(name, Optional.empty(), text, relative -> Optional.empty());
  }
}
