package org.dgep.dynare.matlab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dgep.dynare.matlab.syntax.CodeLine;
import org.dgep.dynare.matlab.syntax.CodeReader;
import org.dgep.dynare.matlab.value.Grid;
import org.dgep.dynare.matlab.value.Matrix;
import org.dgep.dynare.matlab.value.NotUnderstood;
import org.dgep.dynare.matlab.value.Struct;
import org.dgep.dynare.matlab.value.Value;
import org.dgep.model.InputException;
import org.dgep.model.SourcePosition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OctaveTest {
  /** Prints a value as {@link #show} does. */
  private static final String SHOW =
      """
      1;
      function show(r)
        if isempty(r), printf('empty '); return; end
        printf('%s %d %d ', class(r), size(r));
        if isstruct(r), r = struct2cell(r(:)); end
        if iscell(r), for k = 1:numel(r), show(r{k}); end; else printf('%.17g ', r); end
      end
      warning off
      """;

  private static final List<String> WRITTEN =
      """
      r = sprintf('%5.2f|%-4d|%s|%g %e%%\\n', pi, 42, 'text', 1e-7, 12345.678);
      r = [num2str(pi) num2str(-12345.678) num2str(1e-5) num2str(1e10) num2str(1/3, 8) int2str(2.5) mat2str([1 2.5; 3 4])];
      r = sprintf('%d, ', u); r = [r sprintf('%03d %s', 7)];
      r = ''; for k = 1:3, switch c{k}, case 'k', r = [r 'a']; case {'ab', 'z'}, r = [r 'b']; otherwise, r = [r 'c']; end, end
      k = 0; r = []; while true, k = k + 1; if k == 2, continue, elseif k > 4, break, end; r(end + 1) = k^2; end
      r = struct(); for k = 1:3, r.(c{k}) = k; end; r.in(2).x{3} = 5; r = rmfield(r, 'ab');
      r = u; q = r; r(1) = 9; q(2) = 8; r(3) = 7; r = [r; q; u];
      [a, b] = max(v); [~, k] = sort(u, 'descend'); [i, j] = find(B > 1); [p, q] = size(B); r = {a, b, k, i, j, p, q};
      [a, b] = ismember({'c', 'z'}, c); [p, q] = strtok(t); r = {a, b, p, q};
      r = {cellfun(@numel, c), cellfun(@(x) [x '_'], c, 'UniformOutput', false), arrayfun(f, B), feval(f, 2), structfun(@numel, s)};
      a = 2; g = @(x, varargin) a*x + numel(varargin); a = 5; r = g(1, 2, 3);
      for k = 1:3, eval([c{k} '_ss = ' int2str(k) '*n;']); end; r = [k_ss ab_ss eval('c_ss + 1')];
      try, r = u(7); catch, r = 'caught'; end; try, error('no %d', 1); r = 0; catch e, r = [r '!']; end
      r = [fzero(@(x) x^3 - 2, 1), fzero(@cos, [0 3])]; r = round(1e6*r);
      r = round(1e4*fsolve(@(x) [x(1)^2 + x(2) - 3; exp(x(1)) - x(2)], [1; 1]));
      r = {strsplit('a,b,,c', ','), strjoin(c, '+'), strrep(c, 'b', 'bb'), regexprep(t, '(\\w+) (\\w)', '$2-$1'), strcat(c, '_1'), regexp(t, '\\w+', 'match')};
      r = {strmatch('ab', c, 'exact'), deblank(char(c)), upper(t), strtrim('  a '), str2double({'1e3', 'x'}), str2num('[1 2]')};
      r = {filter(1, [1 -0.5], u), interp1(1:3, u, [1.5 4]), 0:0.1:0.3, 5:-2:0, -2^2, 2^-1, [1 -1], [1 - 1], [u' v]', !0};
      z = (u - 2.5).^0.3; y = sqrt(-u); r = {real(z), imag(-z(1)), real(2*z.^2/3 + y), abs(y'), real(log(-n)), real(exp(y)), y.*y, real((-8)^(1/3)), real([z; 1 y(1) 2]), isreal(y), real([-4 NaN].^0.3)};
      r = {reshape(B, [], 2), repmat(u, 2, 1), cell2mat({1 2; 3 4}), cell2struct({1; 2}, {'a'; 'b'}, 1), exist('u', 'var'), isfield(s, {'a', 'z'})};
      """
          .lines()
          .toList();

  @TempDir Path folder;

  @Test
  void whatBothEvaluateIsEqual() throws IOException, InterruptedException {
    assumeTrue(
        Files.exists(Path.of("/usr/bin/octave-cli")) || System.getenv("DGEP_ALL_TESTS") != null);
    RandomCode generator = new RandomCode(Long.getLong("seed", 1), true);
    Map<String, String> ours = new LinkedHashMap<>();
    Random random = new Random(Long.getLong("seed", 1));
    List<String> required =
        Stream.concat(WRITTEN.stream(), Stream.generate(() -> interpolation(random)).limit(600))
            .toList();
    Stream.concat(required.stream(), Stream.generate(generator::statement).limit(6000))
        .forEach(code -> evaluate(code).ifPresent(shown -> ours.put(code, shown)));
    StringBuilder script = new StringBuilder(SHOW);
    ours.keySet()
        .forEach(
            code ->
                script.append(
                    "clear -v; "
                        + RandomCode.VARIABLES
                        + "\ntry, eval('"
                        + code.replace("'", "''")
                        + "'); show(r); catch, printf('error'); end; printf('\\n');\n"));
    Files.writeString(folder.resolve("compared.m"), script);
    Process octave =
        new ProcessBuilder("octave-cli", "--quiet", "compared.m")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Iterator<String> theirs =
        new String(octave.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .iterator();
    octave.waitFor();
    List<String> differences = new ArrayList<>();
    int equal = 0;
    for (Map.Entry<String, String> own : ours.entrySet()) {
      String other = theirs.next();
      if (areEqual(own.getValue(), other)) {
        equal++;
      } else if (!other.contains("error") || required.contains(own.getKey())) {
        differences.add(
            own.getKey()
                + "\n  dgep:   "
                + own.getValue().replace(".0 ", " ")
                + "\n  Octave: "
                + other);
      }
    }
    assertEquals("", String.join("\n", differences));
    assertTrue(equal > 1500 && ours.keySet().containsAll(required), equal + " are equal");
  }

  /** Points in any order, with queries on them, halfway between them and outside them. */
  private static String interpolation(Random random) {
    int count = 2 + random.nextInt(7);
    int[] x = random.ints(0, 12).distinct().limit(count).toArray();
    return "x = %s; y = reshape(%s, %d, [])/3; r = interp1(%s, y, %s/2, '%s'%s);"
        .formatted(
            Arrays.toString(x),
            Arrays.toString(random.ints(count * (1L + random.nextInt(2)), -4, 9).toArray()),
            count,
            oneOf(random, "x", "sort(x)'", "-sort(-x)"),
            Arrays.toString(random.ints(8, -3, 26).toArray()) + oneOf(random, "", "'"),
            oneOf(random, "linear", "nearest", "previous", "next", "pchip", "cubic", "spline"),
            oneOf(random, "", ", 'extrap'", ", 7"));
  }

  private static String oneOf(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Optional<String> evaluate(String code) {
    PlainHost host = new PlainHost();
    Machine machine = new Machine(host, folder);
    try {
      machine.run(CodeReader.read("", RandomCode.VARIABLES + "\n" + code));
      Value value =
          machine
              .evaluate(CodeLine.of("r", SourcePosition.NONE), name -> Optional.empty(), 1)
              .get(0);
      return host.skipped.isEmpty() ? Optional.of(show(value)) : Optional.empty();
    } catch (NotUnderstood | InputException e) {
      return Optional.empty();
    }
  }

  private static String show(Value value) {
    Grid grid = value.grid();
    Stream<String> contents =
        value instanceof Matrix matrix
            ? Arrays.stream(matrix.values).mapToObj(x -> x + " ")
            : value instanceof Struct struct
                ? IntStream.range(0, grid.size())
                    .boxed()
                    .flatMap(
                        k -> struct.names().stream().map(name -> show(struct.all(name).get(k))))
                : value.cells().items.stream().map(OctaveTest::show);
    return grid.size() == 0
        ? "empty "
        : value.className()
            + " "
            + grid.rows
            + " "
            + grid.columns
            + " "
            + contents.collect(Collectors.joining());
  }

  private static boolean areEqual(String ours, String theirs) {
    String[] a = ours.replace("Infinity", "Inf").split(" ", -1);
    String[] b = theirs.replace("NA ", "NaN ").split(" ", -1);
    return a.length == b.length
        && IntStream.range(0, a.length).allMatch(k -> a[k].equals(b[k]) || isNear(a[k], b[k]));
  }

  private static boolean isNear(String a, String b) {
    return (a + " " + b).matches("-?\\d\\S* -?\\d\\S*")
        && Math.abs(Double.parseDouble(a) - Double.parseDouble(b))
            <= 1e-11 * Math.max(1, Math.abs(Double.parseDouble(b)));
  }
}
