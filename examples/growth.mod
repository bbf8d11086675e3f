// A growth model in which productivity rises for good in period 5, and investment cannot be negative.
var c (long_name='Consumption') k (long_name='Capital') i (long_name='Investment') mu;
varexo a;
parameters alpha beta delta;
alpha = 0.33; beta = 0.96; delta = 0.08;

model;
  [name='Euler equation']
  1/c - mu = beta*(alpha*a(+1)*k^(alpha - 1)/c(+1) + (1 - delta)*(1/c(+1) - mu(+1)));
  [name='Resources']
  c + i = a*k(-1)^alpha;
  [name='Capital']
  k = (1 - delta)*k(-1) + i;
  [name='Irreversibility', mcp='i > 0']
  mu = 0;
end;

initval; a = 1; k = 4; c = 1; i = 0.3; end;
steady;
endval; a = 2; end;
steady;
shocks; var a; periods 1:4; values 1; end;

perfect_foresight_setup(periods=200);
perfect_foresight_solver(lmmcp);
