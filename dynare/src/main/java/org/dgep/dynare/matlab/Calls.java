package org.dgep.dynare.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dgep.dynare.matlab.library.Call;
import org.dgep.dynare.matlab.library.ComplexNumbers;
import org.dgep.dynare.matlab.library.Library;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.value.CellArray;
import org.dgep.dynare.matlab.value.Handle;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Value;

/** Finds what a name calls, and calls it. */
final class Calls {
  interface Callee {
    List<Value> call(List<Value> arguments, int wanted, Frame caller);
  }

  /** A function of the user's. A nested one shares the variables of the call that it lies in. */
  record Defined(
      Machine machine,
      Code.Definition code,
      Map<String, Callee> beside,
      Optional<Frame> outer,
      Set<String> outerNames)
      implements Callee {
    @Override
    public List<Value> call(List<Value> arguments, int wanted, Frame caller) {
      return machine.calls.invoke(this, arguments, wanted, caller);
    }
  }

  record Script(Machine machine, Path file, List<Code> body) implements Callee {
    @Override
    public List<Value> call(List<Value> arguments, int wanted, Frame caller) {
      if (!arguments.isEmpty() || wanted > 0) {
        throw NotUnderstood.error(file.getFileName() + " is a script, and no function");
      }
      String outer = caller.file;
      caller.file = file.toString();
      machine.define(body);
      machine.whole(body, caller);
      caller.file = outer;
      return List.of();
    }
  }

  final FileFunctions files;
  private final Machine machine;
  private final ScopeFunctions scopes;
  private final Map<Path, Callee> ofFiles = new HashMap<>();

  Calls(Machine machine) {
    this.machine = machine;
    files = new FileFunctions(machine);
    scopes = new ScopeFunctions(machine);
  }

  void define(List<Code> script, Map<String, Callee> into) {
    for (Code code : script) {
      if (code instanceof Code.Definition function) {
        into.put(function.name(), new Defined(machine, function, into, Optional.empty(), Set.of()));
      }
    }
  }

  Callee ofFile(Path file) {
    return ofFiles.computeIfAbsent(
        file,
        unused -> {
          List<Code> code = machine.host.code(file);
          if (code.isEmpty() || !(code.get(0) instanceof Code.Definition first)) {
            return new Script(machine, file, code);
          }
          Map<String, Callee> beside = new HashMap<>();
          define(code, beside);
          return new Defined(machine, first, beside, Optional.empty(), Set.of());
        });
  }

  /** The user's own function or script, which comes before any built-in one. */
  Optional<Callee> own(String name, Map<String, Callee> near) {
    Callee found = near.getOrDefault(name, machine.base.functions.get(name));
    return found != null ? Optional.of(found) : machine.folder.find(name + ".m").map(this::ofFile);
  }

  boolean isBuiltIn(String name) {
    return machine.host.functions().has(name)
        || Library.PURE.has(name)
        || ScopeFunctions.has(name)
        || FileFunctions.has(name)
        || Names.OUTPUT.contains(name)
        || Names.NOT_EVALUATED.contains(name);
  }

  Callee require(String name, Frame frame) {
    Optional<Callee> own = own(name, frame.functions);
    if (own.isEmpty() && !isBuiltIn(name)) {
      throw new NotUnderstood(
          Names.FORBIDDEN.contains(name)
              ? "a file can neither start a program nor reach the network"
              : "'" + name + "' is neither a variable nor a function that dgep can find");
    }
    return own.orElse((arguments, wanted, caller) -> builtIn(name, arguments, wanted, caller));
  }

  Handle handle(String name, Frame frame) {
    return new Handle(
        Set.of(name),
        (arguments, wanted) -> {
          List<Value> results =
              machine.deeper(() -> require(name, frame).call(arguments, wanted, frame));
          if (results.size() < wanted) {
            throw new NotUnderstood(name + " gives too few values");
          }
          return results;
        });
  }

  static void bind(List<String> names, List<Value> arguments, Frame frame, CodeLine line) {
    int fixed = names.contains("varargin") ? names.size() - 1 : names.size();
    if (arguments.size() > fixed && fixed == names.size()) {
      throw NotUnderstood.error("the function gets too many arguments");
    }
    for (int k = 0; k < Math.min(fixed, arguments.size()); k++) {
      frame.set(names.get(k), arguments.get(k), line);
    }
    if (fixed < names.size()) {
      frame.set(
          "varargin",
          CellArray.row(arguments.subList(Math.min(fixed, arguments.size()), arguments.size())),
          line);
    }
    frame.inputs = arguments.size();
  }

  private List<Value> builtIn(String name, List<Value> arguments, int wanted, Frame frame) {
    Call c =
        new Call(name, arguments, wanted, machine.budget, machine, other -> handle(other, frame));
    if (machine.host.functions().has(c.name) || Library.PURE.has(c.name)) {
      try {
        return (Library.PURE.has(c.name) ? Library.PURE : machine.host.functions()).call(c);
      } catch (NotUnderstood e) {
        return List.of(
            ComplexNumbers.apply(c.name, c.arguments, machine.unknown(e), c.budget)
                .orElseThrow(() -> e));
      }
    }
    if (ScopeFunctions.has(c.name) || FileFunctions.has(c.name)) {
      return c.with(ScopeFunctions.has(c.name) ? scopes.call(c, frame) : files.call(c, frame));
    }
    machine.host.printed(machine.line());
    return Collections.nCopies(c.wanted, machine.unknown(c.name + " is not evaluated"));
  }

  private List<Value> invoke(Defined function, List<Value> arguments, int wanted, Frame caller) {
    Code.Definition code = function.code;
    Frame frame = frameOf(function, caller);
    machine.budget.steps(4 + arguments.size());
    bind(code.inputs(), arguments, frame, machine.line());
    frame.outputs = wanted;
    machine.whole(code.body(), frame);
    List<Value> results = new ArrayList<>();
    for (String name :
        code.outputs().subList(0, Math.min(code.outputs().size(), Math.max(1, wanted)))) {
      Value value = frame.get(name);
      if (value == null && wanted > 0) {
        throw NotUnderstood.error(code.name() + " does not set its result '" + name + "'");
      }
      if (value != null) {
        results.addAll(name.equals("varargout") ? value.cells().items : List.of(value));
      }
    }
    return results;
  }

  private Frame frameOf(Defined function, Frame caller) {
    Code.Definition code = function.code;
    List<Code.Definition> nested =
        code.body().stream()
            .filter(Code.Definition.class::isInstance)
            .map(Code.Definition.class::cast)
            .toList();
    Frame frame =
        new Frame(caller, nested.isEmpty() ? function.beside : new HashMap<>(function.beside));
    frame.file = code.line().position().file();
    function.outer.ifPresent(
        outer ->
            frame.share(
                outer,
                name ->
                    function.outerNames.contains(name)
                        && !code.inputs().contains(name)
                        && !code.outputs().contains(name)));
    Set<String> names = nested.isEmpty() ? Set.of() : Effects.variablesOf(code);
    nested.forEach(
        inner ->
            frame.functions.put(
                inner.name(),
                new Defined(machine, inner, frame.functions, Optional.of(frame), names)));
    return frame;
  }
}
