// A steady state by homotopy, static and dynamic equations, and a unit root.
var k y debt level;
varexo a;
parameters s;
s = 0.2;
model;
  y = a*k(-1)^0.4;
  k = 0.9*k(-1) + s*y;
  [dynamic] debt = debt(-1) + 0.1*(y - STEADY_STATE(y));
  [static] debt = 1;
  [dynamic] level = level(-1)*y/y(-1);
  [static] level = 1;
end;
initval; a = 1; k = 3; y = 1.5; debt = 1; level = 1; end;
homotopy_setup; a, 1, 5; s, 0.3; end;
steady(homotopy_mode=1, homotopy_steps=20);
shocks; var a; periods 2; values 6; end;
simul(periods=25);
