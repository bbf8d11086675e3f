// Without homotopy_mode, steady ignores homotopy_setup.
var q h;
varexo rent;
model;
  h = 0.8*h(-1) + 0.2*q^2;
  q = 0.8*q(+1) + 0.2*rent/h;
end;
initval; rent = 1; q = 1; h = 1; end;
homotopy_setup; rent, 2; end;
steady;
shocks; var rent; periods 1; values 1.5; end;
simul(periods=30);
