// DICE-2016R: the optimal path of emissions and its carbon price
// After Nordhaus (2017), "Revisiting the social cost of carbon", PNAS 114(7). A period is five years
// from 2015. Stocks are dated at its start here, and the report block shows them so.

var
  control_rate (long_name='Share of industrial emissions abated', unit='fraction')
  savings_rate (long_name='Savings rate', unit='fraction')
  output       (long_name='Output net of damage and abatement', unit='trillion USD of 2010 a year')
  consumption  (long_name='Consumption', unit='trillion USD of 2010 a year')
  emissions    (long_name='CO2 emissions', unit='Gt a year')
  K            (long_name='Capital at the end of the period', unit='trillion USD of 2010')
  M1           (long_name='Carbon in the atmosphere at the end of the period', unit='Gt')
  M2           (long_name='Carbon in the upper ocean at the end of the period', unit='Gt')
  M3           (long_name='Carbon in the deep ocean at the end of the period', unit='Gt')
  T            (long_name='Warming at the end of the period', unit='degrees C')
  O            (long_name='Warming of the deep ocean at the end of the period', unit='degrees C')
  L            (long_name='Population at the end of the period', unit='millions')
  A            (long_name='Productivity at the end of the period', unit='index')
  sigma        (long_name='Carbon intensity at the end of the period', unit='t per 1,000 USD')
  n            (long_name='Periods that have passed', unit='count');
predetermined_variables K M1 M2 M3 T O L A sigma n;

parameters
  time_preference     (long_name='Pure rate of time preference', unit='a year')
  elasticity          (long_name='Elasticity of marginal utility')
  damage              (long_name='Share of output lost, per degree squared')
  climate_sensitivity (long_name='Warming from doubled CO2', unit='degrees C')
  backstop            (long_name='Backstop price in 2015', unit='USD/t')
  max_temperature     (long_name='Limit on warming', unit='degrees C');
time_preference = 0.015;
elasticity = 1.45;
damage = 0.00236;
climate_sensitivity = 3.1;
backstop = 550;
max_temperature = 12;

model;
  [name='Time']         n(+1) = n + 1;
  [name='Population']   L(+1) = L*(11500/L)^0.134;
  [name='Productivity'] A(+1) = A/(1 - 0.076*exp(-0.025*n));
  [name='Intensity']    sigma(+1) = sigma*exp(-0.076*0.999^(5*n));

  # gross = A*(L/1000)^0.7*K^0.3;
  # price = backstop*0.975^n;
  [name='Output']      output = gross*(1 - damage*T^2 - price*sigma*control_rate^2.6/2600);
  [name='Consumption'] consumption = (1 - savings_rate)*output;
  [name='Capital']     K(+1) = 0.9^5*K + 5*savings_rate*output;
  [name='Emissions']   emissions = sigma*gross*(1 - control_rate) + 2.6*0.885^n;

  # upwelling = 0.007*360/1720;
  [name='Atmosphere']  M1(+1) = 0.88*M1 + 0.196*M2 + 5*emissions/3.666;
  [name='Upper ocean'] M2(+1) = 0.12*M1 + 0.797*M2 + upwelling*M3;
  [name='Deep ocean']  M3(+1) = 0.007*M2 + (1 - upwelling)*M3;

  # next_forcing = 3.6813*log(M1(+1)/588)/log(2) + 0.5 + 0.5*min(n(+1), 17)/17;
  [name='Warming']       T(+1) = T + 0.1005*(next_forcing - 3.6813*T/climate_sensitivity - 0.088*(T - O));
  [name='Ocean warming'] O(+1) = O + 0.025*(T - O);

  // At an elasticity of 1 utility is the logarithm, and the next term of its series gives the slope.
  # per_head = 1000*consumption/L;
  # is_log = (elasticity == 1);
  # power = 1 - elasticity + is_log;
  # utility = (1 - is_log)*(per_head^power - 1)/power
    + is_log*(log(per_head) + (1 - elasticity)*log(per_head)^2/2);
end;

// The two constants only scale the objective, as in the published program.
planner_objective 5*0.0302455265681763*L*(utility - 1) - 10993.704*(n == 0);

constraints;
  [name='Temperature limit'] T <= max_temperature;
  [name='No negative abatement'] control_rate >= 0;
  [name='No removals yet', periods='1:29'] control_rate <= 1;
  [name='Most removals'] control_rate <= 1.2;
  [name='Abatement in 2015', periods='1'] control_rate = 0.03;
  // Its optimum, since it has no effect within the horizon, but a flat one.
  [name='Last abatement', periods='end'] control_rate = 0;
  [name='Long-run saving', periods='end-9:end']
  savings_rate = 0.3*0.104/(0.1 + 0.004*elasticity + time_preference);
end;

report;
  [long_name='Year'] year = 2015 + 5*n;
  [long_name='Warming', unit='degrees C'] temperature = T;
  [long_name='Carbon price', unit='USD/t'] carbon_price = price*control_rate^1.6;
  [long_name='Social cost of carbon', unit='USD/t']
  scc = -1000*marginal('Emissions')/marginal('Consumption');
end;

initval;
  n = 0; L = 7403; A = 5.115; sigma = 35.85/(105.5*0.97); K = 223;
  M1 = 851; M2 = 460; M3 = 1740; T = 0.85; O = 0.0068;
  control_rate = 0.8; savings_rate = 0.25; output = 105; consumption = 78; emissions = 10;
end;

maximise(periods=100, discount=(1 + time_preference)^(-5), instruments=(control_rate, savings_rate));
