package org.dgep.stacking.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.dgep.model.Expr;
import org.dgep.model.Graph;
import org.dgep.model.Op;
import org.junit.jupiter.api.Test;

class BytecodeCompilerTest {
  @Test
  void compiledCodeEqualsTheTapeForEveryOperationAndAcrossMethods() {
    Random random = new Random(7);
    Graph graph = new Graph();
    Map<Integer, Program.Cell> inputs = new HashMap<>();
    List<Integer> nodes = new ArrayList<>(List.of(graph.constant(0.5)));
    for (int j = 0; j < 50; j++) {
      nodes.add(graph.add(Expr.ref("x", j)));
      inputs.put(nodes.get(j + 1), new Program.Cell(0, 40_000 + j));
    }
    List<Program.Output> outputs = new ArrayList<>();
    for (int k = 0; k < 3000; k++) {
      Op op = List.of(Op.values()).get(k % Op.values().length);
      int a = nodes.get(1 + random.nextInt(nodes.size() - 1));
      int node =
          op.arity() == 1 ? graph.apply(op, a) : graph.apply(op, a, nodes.get(random.nextInt(51)));
      nodes.add(node);
      outputs.add(new Program.Output(node, new Program.Cell(1, k)));
    }
    Program program = new Program(graph, inputs::get, outputs);
    double[] x = random.doubles(41_000).toArray();
    double[] expected = graph.evaluate(leaf -> x[40_003 + ((Expr.Ref) leaf).shift()]);
    for (Kernel kernel : List.of(program, BytecodeCompiler.compile(program, true))) {
      double[] out = new double[outputs.size()];
      kernel.run(new double[][] {x, out}, new int[] {3, 0}, new double[program.size()]);
      assertArrayEquals(
          outputs.stream().mapToDouble(output -> expected[output.node()]).toArray(), out);
    }
  }
}
