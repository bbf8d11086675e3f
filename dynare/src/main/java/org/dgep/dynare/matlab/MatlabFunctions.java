package org.dgep.dynare.matlab;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.dgep.model.Op;

/** The MATLAB functions that are evaluated, and those that are known to change nothing. */
public final class MatlabFunctions {
  /** They print, plot or save, so skipping them cannot change an answer. */
  public static final Set<String> OUTPUT =
      words(
          """
      disp display fprintf sprintf printf warning skipline figure subplot plot plot3 bar area stairs
      line hist title sgtitle xlabel ylabel legend axis xlim ylim grid hold box text print saveas
      close clc clf format tic toc drawnow orient save diary more pause fflush fopen fclose
      xlswrite csvwrite dlmwrite dyntable dyn_figure dyn_saveas gca gcf set linkaxes dyn2vec
      """);

  /** They only return a value. */
  public static final Set<String> PURE =
      words(
          """
      ones zeros nan NaN inf Inf pi eps true false linspace repmat length numel size sum cumsum prod
      cumprod mean min max floor ceil round fix mod rem strmatch varlist_indices find strcmp ismember
      isempty isoctave isnan isinf isreal isequal any all norm num2str int2str char deblank strtrim
      diff std var cov corr median sort diag eye inv eig det kron reshape flipud fliplr transpose
      rand randn load importdata xlsread csvread dlmread filesep exist cell struct horzcat vertcat
      dates dseries end get_param_by_name error
      """);

  private MatlabFunctions() {}

  static Matrix call(String name, List<Object> arguments) {
    if (name.equals("strmatch") || name.equals("varlist_indices")) {
      return lookUp(name, arguments);
    }
    List<Matrix> all = arguments.stream().map(MatlabExpression::matrix).toList();
    Matrix a = all.isEmpty() ? Matrix.of(1) : all.get(0);
    Matrix b = all.size() < 2 ? a : all.get(1);
    return switch (name + "/" + all.size()) {
      case "pi/0" -> Matrix.of(Math.PI);
      case "true/0" -> Matrix.of(1);
      case "false/0" -> Matrix.of(0);
      case "eps/0" -> Matrix.of(Math.ulp(1.0));
      case "Inf/0", "inf/0" -> Matrix.of(Double.POSITIVE_INFINITY);
      case "NaN/0", "nan/0" -> Matrix.of(Double.NaN);
      case "ones/1", "ones/2", "zeros/1", "zeros/2" ->
          Matrix.of(a.scalar(), b.scalar(), (i, j) -> name.equals("ones") ? 1 : 0);
      case "linspace/3" -> linspace(a.scalar(), b.scalar(), all.get(2).scalar());
      case "repmat/3" ->
          Matrix.of(
              a.rows * b.scalar(),
              a.columns * all.get(2).scalar(),
              (i, j) -> a.get(i % a.rows, j % a.columns));
      case "transpose/1" -> a.transpose();
      case "length/1" -> Matrix.of(a.size() == 0 ? 0 : Math.max(a.rows, a.columns));
      case "numel/1" -> Matrix.of(a.size());
      case "size/2" -> Matrix.of(b.scalar() == 1 ? a.rows : b.scalar() == 2 ? a.columns : 1);
      case "cumsum/1" -> running(a, Double::sum);
      case "cumprod/1" -> running(a, Op.MUL::apply);
      case "sum/1" -> last(running(a, Double::sum));
      case "prod/1" -> last(running(a, Op.MUL::apply));
      case "mean/1" -> last(running(a, Double::sum)).map(sum -> sum / a.size());
      case "max/1" -> last(running(a, Math::max));
      case "min/1" -> last(running(a, Math::min));
      case "floor/1" -> a.map(Math::floor);
      case "ceil/1" -> a.map(Math::ceil);
      case "round/1" -> a.map(x -> Math.signum(x) * Math.floor(Math.abs(x) + 0.5));
      case "mod/2" -> a.zip(b, (x, y) -> y == 0 ? x : x - y * Math.floor(x / y));
      default ->
          a.zip(
              b,
              Op.function(name)
                      .filter(op -> op.arity() == all.size())
                      .orElseThrow(
                          () ->
                              new NotUnderstood(
                                  "'" + name + "' is not a known variable or function"))
                  ::apply);
    };
  }

  private static Matrix linspace(double from, double to, double count) {
    return Matrix.of(
        1, count, (i, j) -> j + 1 >= count ? to : from + j * (to - from) / (count - 1));
  }

  private static Matrix lookUp(String function, List<Object> arguments) {
    if (arguments.size() < 2
        || !(arguments.get(0) instanceof String name)
        || !(arguments.get(1) instanceof List<?> names)) {
      throw new NotUnderstood(function + " needs a name and a list of the model's names");
    }
    boolean isExact = arguments.size() == 3 || function.equals("varlist_indices");
    return Matrix.column(
        IntStream.range(0, names.size())
            .filter(
                i -> isExact ? names.get(i).equals(name) : names.get(i).toString().startsWith(name))
            .mapToDouble(i -> i + 1)
            .toArray());
  }

  private static Matrix running(Matrix vector, DoubleBinaryOperator step) {
    if (!vector.isVector() || vector.size() == 0) {
      throw new NotUnderstood("only vectors are summed");
    }
    double[] values = vector.values.clone();
    for (int k = 1; k < values.length; k++) {
      values[k] = step.applyAsDouble(values[k - 1], values[k]);
    }
    return Matrix.of(vector.rows, vector.columns, (i, j) -> values[i + j]);
  }

  private static Matrix last(Matrix vector) {
    return Matrix.of(vector.values[vector.size() - 1]);
  }

  public static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }
}
