package org.dgep.dynare.matlab;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.Value;
import org.jspecify.annotations.Nullable;

/** The variables of the base workspace, or of one call of a function. */
final class Frame {
  final Host host;

  /** The functions that only this code can see. */
  final Map<String, Calls.Callee> functions;

  final @Nullable Frame caller;
  String file = "";
  int inputs;
  int outputs;

  private final Map<String, Value> variables = new HashMap<>();
  private final Map<String, Value> globals;

  /** For a global or persistent variable, its key among the globals. */
  private final Map<String, String> links = new HashMap<>();

  /** Variables whose matrix nothing else refers to, so that it may change in place. */
  private final Set<String> unshared = new HashSet<>();

  private @Nullable Frame outer;
  private Predicate<String> isOuter = name -> false;

  Frame(Host host) {
    this.host = host;
    functions = new HashMap<>();
    globals = new HashMap<>();
    caller = null;
  }

  Frame(Frame caller, Map<String, Calls.Callee> functions) {
    host = caller.host;
    globals = caller.globals;
    this.caller = caller;
    this.functions = functions;
    file = caller.file;
  }

  /** These names are the other frame's, as in a nested function. */
  void share(Frame other, Predicate<String> names) {
    outer = other;
    isOuter = names;
  }

  /** The value, for a use that may keep it. */
  @Nullable Value get(String name) {
    Frame home = home(name);
    if (!home.unshared.isEmpty()) {
      home.unshared.remove(name);
    }
    return peek(name);
  }

  /** The value, for a use that ends at once. */
  @Nullable Value peek(String name) {
    Frame home = home(name);
    String key = home.key(name);
    if (key != null) {
      return host.owns(key) ? host.get(key) : globals.getOrDefault(key, Matrix.EMPTY);
    }
    if (home.caller == null) {
      host.noteRead(name);
    }
    return home.variables.get(name);
  }

  boolean has(String name) {
    Frame home = home(name);
    return home.variables.containsKey(name) || home.key(name) != null;
  }

  /** The handle that a variable holds, if it does. Looking is no read. */
  Optional<Handle> handle(String name) {
    return Optional.ofNullable(home(name).variables.get(name))
        .filter(Handle.class::isInstance)
        .map(Handle.class::cast);
  }

  void set(String name, Value value, CodeLine line) {
    Frame home = home(name);
    String key = home.key(name);
    home.unshared.remove(name);
    if (key == null) {
      home.variables.put(name, home.caller == null ? host.assigned(name, value) : value);
    } else if (host.owns(key)) {
      host.set(key, value, line);
    } else {
      globals.put(key, value);
    }
  }

  boolean isUnshared(String name) {
    return home(name).unshared.contains(name);
  }

  void markUnshared(String name) {
    if (home(name).key(name) == null) {
      home(name).unshared.add(name);
    }
  }

  void link(String name, String key) {
    Value own = variables.remove(name);
    links.put(name, key);
    if (own != null) {
      globals.putIfAbsent(key, own);
    }
  }

  /** Its variables' names, in order. */
  List<String> names() {
    Stream<String> hosted = caller == null ? host.globals().stream() : Stream.empty();
    return Stream.of(variables.keySet().stream(), links.keySet().stream(), hosted)
        .flatMap(some -> some)
        .distinct()
        .sorted()
        .toList();
  }

  void clear(Predicate<String> names) {
    variables.keySet().removeIf(names);
    links.keySet().removeIf(names);
    unshared.removeIf(names);
  }

  private Frame home(String name) {
    return outer != null && isOuter.test(name) ? outer.home(name) : this;
  }

  private @Nullable String key(String name) {
    return caller == null && host.owns(name) ? name : links.isEmpty() ? null : links.get(name);
  }
}
