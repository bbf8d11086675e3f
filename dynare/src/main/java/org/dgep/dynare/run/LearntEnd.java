package org.dgep.dynare.run;

import org.dgep.model.SourcePosition;
import org.dgep.model.mod.Statement.Mode;

/** A change of an exogenous variable's terminal value, to which it jumps when that is learnt. */
record LearntEnd(String variable, Mode mode, Dual value, int learntIn, SourcePosition position) {}
