// Optimal policy from a steady state with promises, with a lagged variable and a lasting shock.
var inflation gap rate; varexo cost demand; parameters patience; patience = 0.98;
model;
  inflation = 0.6*patience*inflation(+1) + 0.3*inflation(-1) + 0.15*gap + 0.2*gap^2 + cost;
  gap = gap(+1) - 0.5*(rate - inflation(+1)) + demand;
end;
planner_objective inflation^2 + 0.3*(gap - 0.02)^2 + 0.05*rate^2;
ramsey_model(planner_discount=patience, instruments=(rate));
steady_state_model;
  inflation = rate - 2*demand;
  gap = (sqrt(0.0225 + 0.8*((0.7 - 0.6*patience)*inflation - cost)) - 0.15)/0.4;
end;
initval; rate = 0; end;
steady;
endval; demand = 0.005; end;
steady;
shocks; var cost; periods 2:4; values 0.01; end;
perfect_foresight_setup(periods=50);
perfect_foresight_solver;
