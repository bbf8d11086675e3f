package org.dgep.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ExprValueTest {
  @Test
  void sharedNodesAndLongChainsAreEvaluatedQuickly() {
    Expr doubled = Expr.ref("x");
    for (int k = 0; k < 150; k++) {
      doubled = doubled.plus(doubled);
    }
    assertEquals(3 * Math.pow(2, 150), doubled.evaluate(leaf -> 3));
    Expr chain = Expr.of(0);
    for (int k = 0; k < 100_000; k++) {
      chain = chain.minus(Expr.ref("x").apply(Op.NEG));
    }
    assertEquals(300_000, chain.evaluate(leaf -> 3));
  }
}
