// resid keeps the parameter that steady_state_model sets, and a later shock uses it.
var q h;
varexo rent;
parameters scale;
scale = 3;
model;
  h = 0.8*h(-1) + 0.2*q^2;
  q = 0.8*q(+1) + scale*rent/h;
end;
steady_state_model; scale = 0.2/rent; q = 1; h = 1; end;
initval; rent = 1; end;
resid;
shocks; var rent; periods 1:3; values (1 + scale); end;
simul(periods=30);
