package org.dgep.dynare.matlab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dgep.dynare.matlab.data.Folder;
import org.dgep.dynare.matlab.data.MatFiles;
import org.dgep.dynare.matlab.data.Spreadsheets;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;
import org.jspecify.annotations.Nullable;

/** MATLAB's functions of files and folders. None of them writes to the disk. */
final class FileFunctions {
  private static final Set<String> NAMES =
      Names.setOf("load save run addpath genpath cd pwd mfilename isfile isfolder isdir");

  private final Machine machine;
  private final Folder folder;
  private final Library readers;

  /** Set once a {@code save} of an unknown name has been skipped. */
  private @Nullable Unknown lostSave;

  FileFunctions(Machine machine) {
    this.machine = machine;
    folder = machine.folder;
    readers = new Library().add(Spreadsheets.NAMES, new Spreadsheets(folder)::call);
  }

  static boolean has(String name) {
    return NAMES.contains(name)
        || Spreadsheets.READERS.contains(name)
        || Names.WRITERS.contains(name);
  }

  void spoil(Unknown cause) {
    lostSave = cause;
  }

  Value call(Call c, Frame frame) {
    return switch (c.name) {
      case "load" -> load(c, frame);
      case "genpath" -> Matrix.of(folder.withSubfolders(c.text(0)));
      case "pwd" -> Matrix.of(folder.current().toString());
      case "mfilename" -> ownName(c, frame);
      case "isfile" -> Matrix.of(folder.has(c.text(0)));
      case "isfolder", "isdir" -> Matrix.of(Files.isDirectory(folder.resolve(c.text(0))));
      case "save", "run", "addpath", "cd" -> act(c, frame);
      default -> Spreadsheets.READERS.contains(c.name) ? c.results(readers.call(c)) : written(c);
    };
  }

  private Value act(Call c, Frame frame) {
    Value before = Matrix.of(folder.current().toString());
    switch (c.name) {
      case "save" -> save(c, frame);
      case "run" ->
          machine
              .calls
              .ofFile(folder.require(c.text(0), c.text(0).endsWith(".m") ? "" : ".m"))
              .call(List.of(), 0, frame);
      case "addpath" ->
          IntStream.range(0, c.count())
              .filter(k -> c.get(k).isText())
              .forEach(k -> folder.addToPath(c.text(k)));
      default -> folder.change(c.count() == 0 ? "." : c.text(0));
    }
    return before;
  }

  private Value ownName(Call c, Frame frame) {
    String name = frame.file.isEmpty() ? machine.line().position().file() : frame.file;
    Path file = folder.find(name).orElse(folder.resolve(name));
    return Matrix.of(
        String.valueOf(c.option(0, "", "fullpath").isEmpty() ? file.getFileName() : file)
            .replaceFirst("\\.\\w+$", ""));
  }

  /** What a later line would read from the file is not what lies on the disk. */
  private Value written(Call c) {
    Unknown cause = machine.unknown("dgep writes no files for a model");
    boolean onlyReads = c.name.equals("fopen") && (c.count() < 2 || c.text(1).matches("r[tb]?"));
    int place = c.name.matches("write.*|copyfile|movefile") ? 1 : 0;
    if (!onlyReads
        && c.count() > place
        && c.arguments.get(place) instanceof Matrix name
        && name.isText()) {
      folder.save(name.text(), cause);
    }
    machine.host.printed(machine.line());
    return c.results(
        Collections.nCopies(
            c.wanted, onlyReads ? machine.unknown("fopen is not evaluated") : cause));
  }

  private void save(Call c, Frame frame) {
    List<String> words = CellArray.row(c.arguments).texts();
    List<String> plain = words.stream().filter(word -> !word.startsWith("-")).toList();
    String name = plain.isEmpty() ? "matlab" : plain.get(0);
    String file = name.matches(".*\\.\\w+") ? name : name + ".mat";
    Map<String, Value> variables = new LinkedHashMap<>();
    if (words.stream().allMatch(word -> word.matches("[^-].*|-v[\\d.]+|-mat.*"))) {
      frame.names().stream()
          .filter(ScopeFunctions.patterns(plain.stream().skip(1).toList(), c))
          .forEach(each -> variables.put(each, Objects.requireNonNull(frame.get(each))));
      folder.save(file, c.budget.charge(Struct.of(variables)));
    } else {
      folder.save(file, machine.unknown("dgep writes no files for a model"));
    }
    machine.host.printed(machine.line());
  }

  private Value load(Call c, Frame frame) {
    List<String> words =
        CellArray.row(c.arguments).texts().stream()
            .filter(word -> !word.matches("-(mat.*|ascii|text|v?[467])"))
            .toList();
    if (lostSave != null) {
      throw lostSave.mismatch("");
    }
    if (words.isEmpty()) {
      throw c.unsupported();
    }
    String name = words.get(0);
    Value content =
        folder
            .saved(name + ".mat")
            .or(() -> folder.saved(name))
            .orElseGet(() -> read(folder.require(name, ".mat", ""), c));
    if (content instanceof Matrix numbers) {
      if (c.wanted == 0) {
        frame.set(
            name.replaceAll(".*[/\\\\]|\\.\\w*$", "")
                .replaceAll("\\W", "_")
                .replaceFirst("^(?=[\\d_])", "X"),
            numbers,
            machine.line());
      }
      return numbers;
    }
    Predicate<String> isWanted = ScopeFunctions.patterns(words.subList(1, words.size()), c);
    Struct chosen =
        content
            .struct()
            .without(content.struct().names().stream().filter(isWanted.negate()).toList());
    if (c.wanted == 0) {
      chosen.names().forEach(each -> frame.set(each, chosen.get(each), machine.line()));
    }
    return chosen;
  }

  private static Value read(Path file, Call c) {
    boolean isTable =
        !MatFiles.holdsVariables(file)
            && (!file.toString().matches("(?i).*\\.mat")
                || CellArray.row(c.arguments).texts().contains("-ascii"));
    return isTable
        ? Spreadsheets.plainNumbers(file, c.budget)
        : Struct.of(MatFiles.read(file, c.budget));
  }
}
