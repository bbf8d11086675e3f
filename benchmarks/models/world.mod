// A world of N growing economies, for the million-unknown benchmark. All numbers are invented.
// Each makes its own good, and absorbs a CES mix of it, of its two neighbours' goods and of a world
// basket. Bonds pay a world rate, plus a premium on debt. The shock is large and permanent:
// productivity rises by up to 40%, by different amounts, and a third of some capital is destroyed.
@#ifndef N
  @#define N = 100
@#endif
@#ifndef T
  @#define T = 1000
@#endif

var rate basket_price basket;
parameters alpha beta delta phi eta home near premium frisch k_ss y_ss c_ss;
alpha = 0.33; beta = 0.96; delta = 0.08; phi = 2; eta = 1.5; home = 0.7; near = 0.1;
premium = 0.02; frisch = 0.5;
k_ss = (alpha/(1/beta - 1 + delta))^(1/(1 - alpha));
y_ss = k_ss^alpha;
c_ss = y_ss - delta*k_ss;
@#for j in 1:N
  var y@{j} c@{j} i@{j} k@{j} l@{j} q@{j} p@{j} cpi@{j} b@{j} m@{j};
  varexo a@{j} loss@{j};
@#endfor

model;
  # far = 1 - home - 2*near;
@#for j in 1:N
  @#define left = mod(j + N - 2, N) + 1
  @#define right = mod(j, N) + 1
  y@{j} = a@{j}*k@{j}(-1)^alpha*l@{j}^(1 - alpha);
  l@{j}^(1/frisch) = m@{j}*c_ss*p@{j}*y@{j}/(y_ss*l@{j});
  m@{j}*cpi@{j}*c@{j} = 1;
  k@{j} = (1 - delta - loss@{j})*k@{j}(-1) + i@{j} - phi/2*(i@{j}/k@{j}(-1) - delta)^2*k@{j}(-1);
  q@{j}*(1 - phi*(i@{j}/k@{j}(-1) - delta)) = cpi@{j};
  q@{j}*m@{j} = beta*m@{j}(+1)*(alpha*p@{j}(+1)*y@{j}(+1)/k@{j} + q@{j}(+1)*(1 - delta
    + phi/2*((i@{j}(+1)/k@{j})^2 - delta^2)));
  m@{j} = beta*m@{j}(+1)*(1 + rate - premium*b@{j});
  b@{j} = (1 + rate(-1))*b@{j}(-1) + p@{j}*y@{j} - cpi@{j}*(c@{j} + i@{j});
  cpi@{j}^(1 - eta) = home*p@{j}^(1 - eta) + near*(p@{left}^(1 - eta) + p@{right}^(1 - eta))
    + far*basket_price^(1 - eta);
  @#if j > 1
  y@{j}*p@{j}^eta = home*cpi@{j}^eta*(c@{j} + i@{j}) + near*cpi@{left}^eta*(c@{left} + i@{left})
    + near*cpi@{right}^eta*(c@{right} + i@{right}) + basket*basket_price^eta/@{N};
  @#endif
@#endfor
  basket*basket_price^eta = far*(0
@#for j in 1:N
    + cpi@{j}^eta*(c@{j} + i@{j})
@#endfor
  );
  @{N}*basket_price^(1 - eta) = 0
@#for j in 1:N
    + p@{j}^(1 - eta)
@#endfor
  ;
  0 = 0
@#for j in 1:N
    + b@{j}
@#endfor
  ;
  // The basket is the numeraire. The market of good 1 is left out, by Walras' law.
  basket_price = 1;
end;

initval;
  rate = 1/beta - 1; basket_price = 1; basket = (1 - home - 2*near)*@{N}*y_ss;
@#for j in 1:N
  a@{j} = 1; y@{j} = y_ss; c@{j} = c_ss; i@{j} = delta*k_ss; k@{j} = k_ss; l@{j} = 1;
  q@{j} = 1; p@{j} = 1; cpi@{j} = 1; m@{j} = 1/c_ss;
@#endfor
end;
steady;

endval;
@#for j in 1:N
  a@{j} = 1.2 + 0.2*sin(@{j});
@#endfor
end;
steady;

shocks;
@#for j in 1:3:N
  var loss@{j}; periods 5; values 0.33;
@#endfor
end;

perfect_foresight_setup(periods=@{T});
perfect_foresight_solver;
