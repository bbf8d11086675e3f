package org.dgep.dynare.matlab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.library.Names;
import org.dgep.dynare.matlab.syntax.Code;
import org.dgep.dynare.matlab.syntax.Node;

/** What some code could do if it were run, found without running it. */
final class Effects {
  private static final Set<String> SETS_ANY =
      Set.of("eval", "evalc", "str2num", "load", "run", "clear", "clearvars");

  /** Among the variables once code may have made some that it does not name. */
  private static final String ANY_NAME = "";

  /**
   * What it assigns in its own workspace, and what the functions that it calls assign to global
   * variables.
   */
  final List<Node.Access> targets = new ArrayList<>();

  final List<Node.Access> globalTargets = new ArrayList<>();
  Host.Risk risk = Host.Risk.NONE;
  boolean returns;
  boolean leavesLoop;
  boolean saves;

  private final Machine machine;
  private final Set<Calls.Callee> visited = Collections.newSetFromMap(new IdentityHashMap<>());

  /** One workspace's code. {@code frame} is absent in a function that it calls. */
  private record Scope(
      Optional<Frame> frame,
      Map<String, Calls.Callee> functions,
      Set<String> variables,
      Set<String> globals) {}

  Effects(Code code, Machine machine, Frame frame) {
    this.machine = machine;
    walk(
        code,
        new Scope(Optional.of(frame), frame.functions, new HashSet<>(), new HashSet<>()),
        false,
        true);
  }

  /** Whether a statement prints or plots, and nothing in its arguments does more. */
  static boolean onlyShows(Code.Plain code, Machine machine, Frame frame) {
    if (!isOutput(code.value(), machine.calls, frame.functions)
        || frame.has(((Node.Access) code.value()).name())) {
      return false;
    }
    Effects effects = new Effects(code, machine, frame);
    return effects.risk == Host.Risk.NONE
        && effects.globalTargets.isEmpty()
        && effects.targets.isEmpty()
        && !effects.saves;
  }

  /** The variables of a function, without those of the functions nested in it. */
  static Set<String> variablesOf(Code.Definition function) {
    Set<String> names = new HashSet<>(function.inputs());
    names.addAll(function.outputs());
    function.body().forEach(code -> assigned(code).forEach(target -> names.add(target.name())));
    return names;
  }

  private static Stream<Node.Access> assigned(Code code) {
    if (code.clauses().isEmpty()) {
      return code.targets().stream();
    }
    return code instanceof Code.Definition
        ? Stream.empty()
        : code.clauses().stream()
            .flatMap(clause -> Stream.concat(clause.head().stream(), clause.body().stream()))
            .flatMap(Effects::assigned);
  }

  private static boolean isOutput(Node node, Calls calls, Map<String, Calls.Callee> near) {
    return node instanceof Node.Access call
        && Names.OUTPUT.contains(call.name())
        && calls.own(call.name(), near).isEmpty();
  }

  private void walk(Code code, Scope scope, boolean isInLoop, boolean isOutermost) {
    machine.budget.steps(10);
    if (isOutermost) {
      assigned(code).forEach(target -> scope.variables.add(target.name()));
    }
    if (code instanceof Code.Plain || code instanceof Code.Unreadable) {
      assigned(code).forEach(target -> assign(target, scope));
      uses(code, scope);
    } else if (code instanceof Code.Keyword keyword) {
      scope.variables.addAll(keyword.names());
      scope.globals.addAll(keyword.word().equals("global") ? keyword.names() : List.of());
      returns |= scope.frame.isPresent() && keyword.word().equals("return");
      leavesLoop |=
          scope.frame.isPresent() && !isInLoop && keyword.word().matches("break|continue");
    } else if (code instanceof Code.Foreign || code instanceof Code.Broken) {
      raise(Host.Risk.ANYTHING);
    } else if (code instanceof Code.Block) {
      boolean isLoop = code.clauses().get(0).word().matches("for|parfor|while");
      for (Code.Clause clause : code.clauses()) {
        Stream.concat(clause.head().stream(), clause.body().stream())
            .forEach(inner -> walk(inner, scope, isInLoop || isLoop, false));
      }
    }
  }

  private void assign(Node.Access target, Scope scope) {
    if (scope.globals.contains(target.name())) {
      globalTargets.add(target);
    }
    if (scope.frame.isPresent()) {
      targets.add(target);
    }
  }

  private void uses(Code code, Scope scope) {
    boolean isShown =
        code.expressions().stream()
            .limit(1)
            .anyMatch(first -> isOutput(first, machine.calls, scope.functions));
    if (!(code instanceof Code.Plain plain && evaluatesOutput(plain.value()))) {
      code.expressions().forEach(node -> node.forEachName(name -> call(name, scope, isShown)));
    }
    if (code instanceof Code.Plain) {
      code.targets().forEach(target -> target.forEachName(name -> call(name, scope, false)));
    } else if (code.line().text().startsWith("!")) {
      raise(Host.Risk.UNKNOWN_CALL);
    }
  }

  /** As in {@code eval(['print -depsc ' name])}. */
  private static boolean evaluatesOutput(Node node) {
    if (!(node instanceof Node.Access call && call.name().equals("eval"))) {
      return false;
    }
    List<String> texts =
        call.parts().stream()
            .flatMap(
                part -> part instanceof Node.Brackets ? part.parts().stream() : Stream.of(part))
            .map(
                piece ->
                    piece instanceof Node.Constant constant && constant.value().isText()
                        ? constant.value().text()
                        : "")
            .toList();
    return !texts.isEmpty()
        && Names.OUTPUT.contains(texts.get(0).replaceFirst("(?s)[ (].*|$", ""))
        && !String.join("", texts).matches("(?s).*[;,=].*\\w.*=.*");
  }

  private void call(String name, Scope scope, boolean isShown) {
    scope
        .frame
        .flatMap(frame -> frame.handle(name))
        .ifPresent(handle -> handle.calls().forEach(inner -> function(inner, scope, isShown)));
    if (!scope.variables.contains(name) && scope.frame.filter(frame -> frame.has(name)).isEmpty()) {
      function(name, scope, isShown);
    }
  }

  private void function(String name, Scope scope, boolean isShown) {
    Optional<Calls.Callee> own = machine.calls.own(name, scope.functions);
    if (own.isPresent()) {
      enter(own.get(), scope);
    } else if (name.matches("assignin|evalin|feval|str2func|cd") || machine.host.acts(name)) {
      raise(name.matches("feval|str2func|cd") ? Host.Risk.UNKNOWN_CALL : Host.Risk.ANYTHING);
    } else if (SETS_ANY.contains(name)) {
      raise(
          scope.frame.isPresent() || !scope.globals.isEmpty()
              ? Host.Risk.ANYTHING
              : Host.Risk.NONE);
      scope.variables.add(ANY_NAME);
    } else if (Names.FORBIDDEN.contains(name)
        || !(isShown || machine.calls.isBuiltIn(name) || scope.variables.contains(ANY_NAME))) {
      raise(Host.Risk.UNKNOWN_CALL);
    }
    saves |= name.equals("save");
  }

  private void enter(Calls.Callee callee, Scope scope) {
    if (!visited.add(callee)) {
      return;
    }
    if (callee instanceof Calls.Script script) {
      boolean returned = returns;
      script.body().forEach(code -> walk(code, scope, false, true));
      returns = returned;
    } else if (callee instanceof Calls.Defined function) {
      Set<String> variables = variablesOf(function.code());
      variables.addAll(function.outerNames());
      function.code().body().stream()
          .filter(Code.Definition.class::isInstance)
          .forEach(inner -> variables.add(((Code.Definition) inner).name()));
      Scope inner = new Scope(Optional.empty(), function.beside(), variables, new HashSet<>());
      function.code().body().forEach(code -> walk(code, inner, false, false));
      function.code().body().stream()
          .flatMap(Effects::assigned)
          .filter(target -> function.outerNames().contains(target.name()))
          .forEach(targets::add);
    }
  }

  private void raise(Host.Risk other) {
    risk = other.compareTo(risk) > 0 ? other : risk;
  }
}
