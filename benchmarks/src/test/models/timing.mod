// Long leads and lags, a predetermined stock, histval, and shocks of every form.
var k c z f;
varexo e u;
predetermined_variables k;
parameters alpha beta;
alpha = 0.3; beta = 0.95;
model;
  c + k(+1) = exp(z)*k^alpha + 0.9*k;
  1/c = beta*(alpha*exp(z(+1))*k(+1)^(alpha - 1) + 0.9)/c(+1);
  z = 0.5*z(-1) + 0.2*z(-3) + e(-2);
  f = 0.3*f(+2) + u(+3) + c/STEADY_STATE(c);
end;
initval; k = 2; c = 1; u = 1; end;
steady;
histval; k(0) = 1.5; z(0) = 0.02; z(-2) = -0.03; e(-1) = 0.01; end;
ramp = linspace(0.01, 0.03, 3)';
shocks; var e; periods 0 2:4 9; values 0.5 (ramp) (-alpha/10); var u; periods 5:8; values 2; end;
mshocks; var u; periods 7:10; values 1.5; end;
simul(periods=80);
