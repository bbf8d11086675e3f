package org.dgep.dynare.matlab;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;

/**
 * The program that MATLAB code runs in: its global variables, its functions and its own statements.
 */
public interface Host {
  /** What a statement that was not run might have done, beyond the variables that it names. */
  enum Risk {
    NONE,
    /** It calls what is nowhere to be found, or is not allowed. */
    UNKNOWN_CALL,
    /** It may set any variable, or act on the host. */
    ANYTHING
  }

  /** The names of its global variables. */
  Set<String> globals();

  default boolean owns(String name) {
    return globals().contains(name);
  }

  Value get(String name);

  /** Called as the host starts some code, before which its own state may have changed. */
  void refresh();

  /** The value may be unknown, or have unknown parts. */
  void set(String name, Value value, CodeLine line);

  /** Called as a variable of the base workspace is read. */
  void noteRead(String name);

  /** What a variable of the base workspace gets when this is assigned to it. */
  Value assigned(String name, Value value);

  Library functions();

  /** Whether one of its functions can change anything. */
  boolean acts(String function);

  void run(Object foreign);

  /** The statements of a file. */
  List<Code> code(Path file);

  /** Called for each file that the code finds. */
  void noteFile(Path file);

  /** A statement only prints or plots, and was passed over. */
  void printed(CodeLine line);

  /** A statement has run, and its result may not be what the user expects. */
  void warn(CodeLine line, String text);

  /** Code could not be run, and what it assigns is now unknown. The host may refuse that. */
  void skipped(Code code, Unknown cause, Risk risk);
}
