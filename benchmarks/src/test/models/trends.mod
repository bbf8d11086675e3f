// Trends, a closed form that is applied without steady, macros, and a flat terminal condition.
@#define sectors = ["a", "b"]
var g;
varexo shock;
parameters beta;
beta = 0.97;
trend_var(growth_factor=g) A;
@#for s in sectors
var(deflator=A) c_@{s} k_@{s};
@#endfor
model(differentiate_forward_vars);
  g = 1.02 + shock;
@#for s in sectors
  # return_@{s} = 0.3*(k_@{s}/A(+1))^(-0.7);
  c_@{s} + k_@{s} = k_@{s}(-1)^0.3*A^0.7;
  c_@{s}(+1)/c_@{s} = beta*return_@{s};
@#endfor
end;
steady_state_model;
  g = 1.02 + shock;
@#for s in sectors
  k_@{s} = g*(0.3*beta/g)^(1/0.7);
  c_@{s} = (k_@{s}/g)^0.3 - k_@{s};
@#endfor
end;
shocks; var shock; periods 3:12; values 0.03; end;
simul(periods=14);
