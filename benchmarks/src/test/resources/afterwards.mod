// MATLAB lines solve again, and join a surprise to its past, after the last solver command.
var q h;
varexo rent;
parameters wear;
wear = 0.2;
model;
  h = (1 - wear)*h(-1) + wear*q^2;
  q = 0.8*q(+1) + 0.2*rent/h;
end;
initval; rent = 1; q = 1; h = 1; end;
shocks; var rent; periods 1:6; values 1.2; end;
perfect_foresight_setup(periods=40);
perfect_foresight_solver(tolf=1e-10);
before = oo_.endo_simul(:, 1:2);
oo_.endo_simul = oo_.endo_simul(:, 3:end);
oo_.exo_simul = oo_.exo_simul(3:end, :);
options_.periods = 38;
for level = [1 0.7]
  oo_.exo_simul(2:5) = level;
  [oo_.endo_simul, oo_.deterministic_simulation] = sim1(oo_.endo_simul, oo_.exo_simul, oo_.steady_state, M_, options_);
end
oo_.endo_simul = [before, oo_.endo_simul];
