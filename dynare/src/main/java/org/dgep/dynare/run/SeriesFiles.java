package org.dgep.dynare.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dgep.dynare.file.Options;
import org.dgep.dynare.matlab.data.Area;
import org.dgep.dynare.matlab.data.MatFiles;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Subscripts;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;

/** Reads the series that initval_file, histval_file and the option datafile name. */
public record SeriesFiles(RunState state) {
  private static final Set<String> OPTIONS =
      Set.of("datafile", "filename", "first_obs", "last_obs", "nobs", "first_simulation_period");

  public void initval(Map<String, String> options, SourcePosition position) {
    state.series = read(options, position);
  }

  /** The first rows are the periods up to 0. */
  public void histval(Map<String, String> options, SourcePosition position) {
    int lag = state.loaded.timing.longestLag();
    Map<String, Map<Integer, Dual>> history = new HashMap<>();
    read(options, position)
        .forEach(
            (name, path) -> {
              if (path.length < lag) {
                throw new InputException(
                    position,
                    "the data file has "
                        + path.length
                        + " periods, and the model's lags need "
                        + lag);
              }
              history.put(name, dated(path, 1 - lag, 0));
            });
    state.history = history;
  }

  /** The exogenous values that initval_file gives to the periods that are solved. */
  Map<String, Map<Integer, Dual>> exogenous(int periods, SourcePosition position) {
    Map<String, Map<Integer, Dual>> paths = new HashMap<>();
    if (state.series == null) {
      return paths;
    }
    int lag = state.loaded.timing.longestLag();
    int needed = lag + periods + state.loaded.timing.longestLead();
    int length = state.series.values().stream().mapToInt(path -> path.length).min().orElse(needed);
    if (length < needed) {
      throw new InputException(
          position,
          "the data file has "
              + length
              + " periods, and "
              + needed
              + " are needed: "
              + periods
              + " to solve, and those that lags and leads reach");
    }
    for (String name : state.loaded.exogenous) {
      paths.put(name, dated(Objects.requireNonNull(state.series.get(name)), 1, periods));
    }
    return paths;
  }

  /** Some periods of a series, which starts in the period of the longest lag. */
  private Map<Integer, Dual> dated(double[] path, int first, int last) {
    int lag = state.loaded.timing.longestLag();
    return IntStream.rangeClosed(first, last)
        .boxed()
        .collect(Collectors.toMap(t -> t, t -> Dual.of(path[t + lag - 1])));
  }

  /** The datafile of expectation errors. A longer horizon from outside gets its terminal values. */
  News news(String name, int periods, SourcePosition position) {
    try {
      Path file = state.matlab.folder.require(name, "", ".csv");
      NewsTable table = new NewsTable(Area.of(file, state.matlab.budget), position);
      News news = table.read(state.loaded.exogenous);
      if (table.periods() > periods
          || (table.periods() < periods && !state.overrides.containsKey(RunState.HORIZON))) {
        throw new NotUnderstood(
            "it has "
                + table.periods()
                + " periods between its two header rows and its terminal row, and periods is "
                + periods);
      }
      return news;
    } catch (NotUnderstood | Budget.Exceeded e) {
      throw unusable(name, e, position);
    }
  }

  private static InputException unusable(
      String name, RuntimeException cause, SourcePosition position) {
    return new InputException(
        position, "cannot use the data file '" + name + "': " + cause.getMessage());
  }

  private Map<String, double[]> read(Map<String, String> options, SourcePosition position) {
    Options.checkOnly(OPTIONS, options, position);
    state.dependencies.lose();
    String name = options.getOrDefault("datafile", options.getOrDefault("filename", ""));
    try {
      Path file =
          state.matlab.folder.require(
              name,
              name.matches(".*\\.\\w+")
                  ? new String[] {""}
                  : new String[] {".m", ".mat", ".xls", ".xlsx", ".csv"});
      Function<String, Optional<Value>> column = columns(file);
      Map<String, double[]> series = new LinkedHashMap<>();
      List<String> missing = new ArrayList<>();
      for (String variable : state.loaded.declared(state.loaded.variables)) {
        column
            .apply(variable)
            .ifPresentOrElse(
                values -> series.put(variable, chosen(values.matrix().values, options)),
                () -> missing.add(variable));
      }
      if (!missing.isEmpty()) {
        throw new NotUnderstood(
            "every variable needs a series, and there is none for " + String.join(", ", missing));
      }
      return series;
    } catch (NotUnderstood | Budget.Exceeded e) {
      throw unusable(name, e, position);
    }
  }

  private Function<String, Optional<Value>> columns(Path file) {
    if (file.toString().matches("(?i).*\\.(m|mat)")) {
      Map<String, Value> variables =
          file.toString().endsWith(".m")
              ? state.matlab.variablesOf(file)
              : MatFiles.read(file, state.matlab.budget);
      Value data = variables.get("DATA__");
      List<String> names = variables.getOrDefault("NAMES__", CellArray.row(List.of())).texts();
      return name ->
          data != null && names.contains(name)
              ? Optional.of(
                  Subscripts.read(
                      data.grid(), List.of(Subscripts.ALL, Matrix.of(names.indexOf(name) + 1))))
              : Optional.ofNullable(variables.get(name));
    }
    Area area = Area.of(file, state.matlab.budget).trimmed(Area.FILLED);
    List<String> header =
        IntStream.range(0, area.columns).mapToObj(j -> area.cell(0, j).text()).toList();
    return name -> {
      if (header.indexOf(name) != header.lastIndexOf(name)) {
        throw new NotUnderstood("two columns are named " + name);
      }
      return Optional.of(header.indexOf(name))
          .filter(j -> j >= 0)
          .map(j -> area.part(1, j, area.rows - 1, 1).onlyNumbers());
    };
  }

  private double[] chosen(double[] all, Map<String, String> options) {
    int count = whole(options, "nobs", 0);
    int last = whole(options, "last_obs", 0);
    int fromStart = whole(options, "first_simulation_period", 0) - state.loaded.timing.longestLag();
    int first =
        whole(
            options,
            "first_obs",
            options.containsKey("first_simulation_period")
                ? fromStart
                : last > 0 && count > 0 ? last - count + 1 : 1);
    int end = last > 0 ? last : count > 0 ? first + count - 1 : all.length;
    if (first < 1
        || end > all.length
        || end < first
        || (count > 0 && end - first + 1 != count)
        || (options.containsKey("first_simulation_period") && first != fromStart)) {
      throw new NotUnderstood(
          "its " + all.length + " periods do not fit the options that choose among them");
    }
    return Arrays.copyOfRange(all, first - 1, end);
  }

  private static int whole(Map<String, String> options, String key, int usual) {
    String text = options.get(key);
    if (text != null && !text.matches("\\d{1,8}")) {
      throw new NotUnderstood(key + " must be a row's number, since dates are not supported");
    }
    return text == null ? usual : Integer.parseInt(text);
  }
}
