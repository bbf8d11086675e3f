package org.dgep.dynare.matlab.library;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** Functions by name. One that gets more arguments than it knows is refused, and never guessed. */
public final class Library {
  public static final Library PURE =
      new Library()
          .add(Elementary.NAMES, Elementary::call)
          .add(Reductions.NAMES, Reductions::call)
          .add(Shapes.NAMES, Shapes::call)
          .add(Texts.NAMES, Texts::call)
          .add(Formats.NAMES, Formats::call)
          .add(Searches.NAMES, Searches::call)
          .add(Containers.NAMES, Containers::call)
          .add(Interpolation.NAMES, Interpolation::call)
          .add(Roots.NAMES, Roots::call)
          .add(Minima.NAMES, Minima::call);

  /** Any other function might give doubles where MATLAB's gives integers, which round. */
  private static final Set<String> TAKES_INTEGERS =
      Names.setOf(
          """
      double logical class size numel length ndims rows columns isempty isscalar isvector isequal zeros ones eye
      NaN nan cell repmat reshape transpose fliplr flipud find any all num2str int2str sprintf struct deal
      set_param_value
      """);

  private record Entry(int most, Function<Call, Value> body) {}

  private final Map<String, Entry> entries = new HashMap<>();

  /** In the list of names, a number gives the most arguments of those that follow it. */
  public Library add(String names, Function<Call, Value> body) {
    Entry entry = new Entry(0, body);
    for (String word : Names.words(names)) {
      if (word.endsWith(":")) {
        entry =
            new Entry(
                word.equals("any:") ? Integer.MAX_VALUE : Integer.parseInt(word.replace(":", "")),
                body);
      } else {
        entries.put(word, entry);
      }
    }
    return this;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(entries.keySet());
  }

  public boolean has(String name) {
    return entries.containsKey(name);
  }

  public List<Value> call(Call call) {
    Entry entry = Objects.requireNonNull(entries.get(call.name));
    if (call.count() > entry.most) {
      throw call.unsupported();
    }
    for (Value argument : call.arguments) {
      if (call.budget.charge(argument) instanceof Matrix numbers
          && numbers.kind.isInteger()
          && !TAKES_INTEGERS.contains(call.name)) {
        throw new NotUnderstood(
            call.name
                + " of the class "
                + numbers.className()
                + " is not supported. Convert it with double()");
      }
    }
    return call.with(call.budget.charge(entry.body.apply(call)));
  }
}
