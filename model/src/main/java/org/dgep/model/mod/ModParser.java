package org.dgep.model.mod;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.dgep.model.Equation;
import org.dgep.model.Expr;
import org.dgep.model.InputException;
import org.dgep.model.Model;
import org.dgep.model.SourcePosition;
import org.dgep.model.Symbol;
import org.dgep.model.mod.Declarations.Role;
import org.dgep.model.mod.Declarations.Scaling;
import org.dgep.model.token.ExpandedText;
import org.dgep.model.token.Lexer;
import org.dgep.model.token.Token;
import org.dgep.model.token.Token.Kind;
import org.jspecify.annotations.Nullable;

/** Parses the statements of a file whose macros are expanded. */
final class ModParser {
  private final Lexer in;
  private final ExpandedText text;
  private final Declarations declared;
  private final EquationParser equations;
  private final BlockParser blocks;
  private final PlannerParser planner;
  private final List<Statement> statements = new ArrayList<>();
  private final Map<String, String> modelOptions = new HashMap<>();
  private @Nullable List<Statement.Assignment> steadyStateModel;

  ModParser(ExpandedText text, Notation notation) {
    this.text = text;
    declared = new Declarations(notation);
    in = text.lexer();
    equations = new EquationParser(in, declared);
    blocks = new BlockParser(in, declared);
    planner = new PlannerParser(in, declared, statements);
  }

  ModFile parse() {
    while (!in.atEnd()) {
      char first = in.text().charAt(in.skipBlanks(in.offset()));
      if (first == ';') {
        in.next();
      } else if (first != '_' && !Character.isLetter(first)) {
        statements.addAll(MatlabLines.read(in));
      } else {
        statement();
      }
    }
    Detrending detrending = new Detrending(declared);
    Model dynamic = model(declared.withAuxiliaries(equations.dynamic));
    List<String> notices = new ArrayList<>(text.echoes);
    notices.addAll(detrending.imbalances(dynamic, statements));
    return new ModFile(
        detrending.apply(dynamic),
        detrending.apply(model(declared.withAuxiliaries(equations.steady))),
        modelOptions,
        Optional.ofNullable(steadyStateModel),
        planner.finish(equation -> detrending.apply(model(List.of(equation))).equations().get(0)),
        declared.predetermined,
        statements,
        List.copyOf(text.files),
        notices,
        !declared.trends.isEmpty() || !declared.deflators.isEmpty(),
        rereading(text));
  }

  private static Consumer<Notation> rereading(ExpandedText text) {
    return notation -> new ModParser(text, notation).parse();
  }

  private Model model(List<Equation> list) {
    return new Model(
        declared.all(Role.ENDOGENOUS),
        declared.all(Role.EXOGENOUS),
        declared.all(Role.PARAMETER),
        list);
  }

  private void statement() {
    Token first = in.peek();
    SourcePosition position = in.position();
    if (declared.is(first.text(), Role.PARAMETER)) {
      statements.add(blocks.assignment(in.next().text(), 0, position));
      return;
    }
    String word = in.next().text().toLowerCase(Locale.ROOT);
    switch (word) {
      case "var" -> variables();
      case "varexo", "varexo_det" -> declare(Role.EXOGENOUS);
      case "parameters" -> declare(Role.PARAMETER);
      case "trend_var", "log_trend_var" -> trends(word.startsWith("log"));
      case "predetermined_variables" ->
          declared.predetermined.addAll(
              in.listed(() -> declared.expect(in, "endogenous", Role.ENDOGENOUS)));
      case "change_type" -> changeType();
      case "model_options" -> modelOptions.putAll(OptionParser.header(in));
      case "model" -> {
        modelOptions.putAll(OptionParser.header(in));
        equations.block();
      }
      case "steady_state_model" -> {
        OptionParser.header(in);
        steadyStateModel = blocks.steadyStateModel();
      }
      case "initval", "endval", "histval" ->
          statements.add(blocks.values(word, OptionParser.header(in), position));
      case "shocks", "mshocks" ->
          statements.add(blocks.shocks(word, OptionParser.header(in), position));
      case "perfect_foresight_controlled_paths" ->
          statements.add(blocks.controls(OptionParser.header(in), position));
      case "homotopy_setup" -> {
        OptionParser.header(in);
        statements.add(blocks.homotopy(position));
      }
      case "estimated_params", "estimated_params_init" -> {
        OptionParser.header(in);
        statements.add(blocks.estimates(word, position));
      }
      case "verbatim" -> verbatim();
      default -> other(first, word, position);
    }
  }

  private void other(Token first, String word, SourcePosition position) {
    if (planner.accept(word, position)) {
      return;
    }
    if (word.endsWith("_policy") && Keywords.UNSUPPORTED.contains(word)) {
      throw new InputException(
          position,
          word
              + " is not supported: it is for stochastic models. For optimal policy under perfect foresight, use ramsey_model with perfect_foresight_solver.");
    }
    if (word.equals("external_function")) {
      // It only declares; a call of one in the model is refused where it stands.
      declared.notation.symbol(OptionParser.header(in).getOrDefault("name", word));
      return;
    }
    if (Keywords.UNSUPPORTED.contains(word)) {
      throw new InputException(position, word + " is not supported");
    }
    if (!Keywords.COMMANDS.contains(word) && !Keywords.BLOCKS.contains(word)) {
      in.moveTo(first.start());
      statements.addAll(MatlabLines.read(in));
      return;
    }
    boolean takesFile =
        word.endsWith("params_and_steady_state")
            || word.startsWith("dyna")
            || word.equals("set_time");
    Map<String, String> options = takesFile ? Map.of() : OptionParser.parse(in, "(", ")");
    int start = in.offset();
    while (!in.accept(";")) {
      if (word.equals("model_local_variable") && in.peek().kind() == Kind.NAME) {
        declared.notation.symbol(in.peek().text());
      }
      if (in.next().kind() == Kind.END || Keywords.COMMANDS.contains(in.peek().text())) {
        throw new InputException(position, word + " lacks its closing ';'");
      }
    }
    statements.add(
        new Statement.Command(
            word, options, in.text().substring(start, in.offset() - 1).strip(), position));
    while (Keywords.BLOCKS.contains(word) && !in.acceptBlockEnd()) {
      in.next();
    }
  }

  private void verbatim() {
    in.expect(";");
    while (!in.text().startsWith("end;", in.skipBlanks(in.offset()))) {
      if (in.atEnd()) {
        throw in.unexpected("'end;'");
      }
      statements.addAll(MatlabLines.read(in));
    }
    in.acceptBlockEnd();
  }

  private void variables() {
    if (!in.accept("(")) {
      declare(Role.ENDOGENOUS);
      return;
    }
    Token option = in.name();
    if (!option.is("deflator") && !option.is("log_deflator")) {
      throw in.error(option, "var(" + option.text() + ") is not supported");
    }
    Scaling deflator = scaling(option.is("log_deflator"));
    declare(Role.ENDOGENOUS).forEach(name -> declared.deflators.put(name, deflator));
  }

  private void trends(boolean isLog) {
    in.expect("(");
    in.expect(isLog ? "log_growth_factor" : "growth_factor");
    Scaling growth = scaling(isLog);
    declare(Role.TREND).forEach(name -> declared.trends.put(name, growth));
  }

  private Scaling scaling(boolean isLog) {
    in.expect("=");
    Expr factor = new ExpressionParser(in, declared, true).expression();
    in.expect(")");
    return new Scaling(factor, isLog);
  }

  private void changeType() {
    in.expect("(");
    Token type = in.name();
    in.expect(")");
    Role role =
        type.is("var") ? Role.ENDOGENOUS : type.is("parameters") ? Role.PARAMETER : Role.EXOGENOUS;
    Role[] changeable = {Role.ENDOGENOUS, Role.EXOGENOUS, Role.PARAMETER};
    in.listed(() -> declared.expect(in, "a variable or a parameter", changeable))
        .forEach(name -> declared.changeRole(name, role));
  }

  private List<String> declare(Role role) {
    return in.listed(() -> declareOne(role));
  }

  private String declareOne(Role role) {
    Token name = in.expect(Kind.NAME, "a name or ';'");
    if (Set.of("var", "varexo", "parameters", "model").contains(name.text())) {
      throw in.error(name, "expected ';' before '" + name.text() + "'");
    }
    if (in.peek().kind() == Kind.TEX) {
      in.next();
    }
    Map<String, String> tags = OptionParser.parse(in, "(", ")");
    declared.declare(
        new Symbol(
            name.text(),
            tags.getOrDefault("long_name", ""),
            tags.getOrDefault("unit", ""),
            Map.copyOf(tags),
            in.position(name)),
        role);
    return name.text();
  }
}
