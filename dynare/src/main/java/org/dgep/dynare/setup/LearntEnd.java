package org.dgep.dynare.setup;

import org.dgep.model.mod.Statement;

/** A change of an exogenous variable's terminal value, to which it jumps when that is learnt. */
public record LearntEnd(Statement.Assignment written, Dual value, int learntIn) {}
