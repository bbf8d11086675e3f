package org.dgep.dynare.matlab.library;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.value.Budget;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Unknown;
import org.dgep.dynare.matlab.value.Value;

/** One call of a built-in function. */
public final class Call {
  /** The interpreter, at the statement that makes the call. */
  public interface Site {

    Unknown unknown(String reason);

    /** An error in it is thrown as {@link NotUnderstood}, and does not stop the file. */
    Value trial(Supplier<Value> action);

    void warn(String text);
  }

  public final String name;
  public final List<Value> arguments;

  /** How many results the caller takes. */
  public final int wanted;

  public final Budget budget;
  public final Site site;
  private final Function<String, Handle> functions;
  private List<Value> more = List.of();

  /** {@code functions} gives those that the caller can see, by name. */
  public Call(
      String name,
      List<Value> arguments,
      int wanted,
      Budget budget,
      Site site,
      Function<String, Handle> functions) {
    this.name = name;
    this.arguments = arguments;
    this.wanted = wanted;
    this.budget = budget;
    this.site = site;
    this.functions = functions;
  }

  public int count() {
    return arguments.size();
  }

  public Value get(int k) {
    if (k >= count()) {
      throw new NotUnderstood(name + " needs more arguments");
    }
    return arguments.get(k).known();
  }

  public Matrix matrix(int k) {
    return get(k).matrix();
  }

  public Grid grid(int k) {
    return get(k).grid();
  }

  public String text(int k) {
    return get(k).text();
  }

  public double number(int k) {
    return get(k).number();
  }

  public double number(int k, double usual) {
    return k < count() ? number(k) : usual;
  }

  /** A handle, or a function's name. */
  Handle function(int k) {
    return get(k) instanceof Handle handle ? handle : functions.apply(text(k));
  }

  /** The first argument as a function of one value, with the arguments from this place after it. */
  UnaryOperator<Value> functionWith(int more) {
    Handle function = function(0);
    return x ->
        function.call(Stream.concat(Stream.of(x), from(more).stream()).toArray(Value[]::new));
  }

  public List<Value> from(int k) {
    return arguments.subList(Math.min(k, count()), count());
  }

  /** Returns the first result, and keeps the others for {@link #with}. */
  public Value results(List<? extends Value> all) {
    more = List.copyOf(all.subList(Math.min(1, all.size()), all.size()));
    return all.isEmpty() ? Matrix.EMPTY : all.get(0);
  }

  public Value results(Value... all) {
    return results(List.of(all));
  }

  /** All results of a call that has returned this one. */
  public List<Value> with(Value first) {
    return more.isEmpty()
        ? List.of(first)
        : Stream.concat(Stream.of(first), more.stream()).toList();
  }

  /** A text argument that must be one of these, if it is given. */
  public String option(int k, String usual, String... others) {
    String given = k < count() ? text(k) : usual;
    if (!given.equals(usual) && !List.of(others).contains(given)) {
      throw unsupported();
    }
    return given;
  }

  public NotUnderstood unsupported() {
    return new NotUnderstood("this form of " + name + " is not supported");
  }
}
