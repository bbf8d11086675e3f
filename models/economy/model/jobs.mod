// A share of the hours on offer is idle, and wages rise faster when that share is low. Firms cut
// hours before jobs, so the unemployment rate lags.

model;
  # idle = unemployment_rate*exp(slack);
  [name='Planned leisure']
  planned_leisure*skill = (leisure_taste*shop_price/(take_home*wage*(1 - idle)))^sigma*consumption;
  [name='The labour force follows the plan']
  participation_gap = (1 - participation_speed)*participation_gap(-1)
    + participation_speed*log(planned_leisure/planned_leisure_base);
  [name='Leisure']
  leisure = planned_leisure_base*exp(participation_gap);
  [name='Hours']
  hours = (1 - idle)*(population - leisure);

  [name='Wage over the baseline']
  wage = wage_base*exp(wage_change);
  [name='Wages follow idle hours']
  unemployment_rate*slack = -wage_rigidity
    *(wage_change - wage_change(-1) - wage_indexation*log(consumer_price/consumer_price(-1)));

  [name='Unemployment']
  unemployment = (1 - jobs_speed)*unemployment(-1) + jobs_speed*idle;
  [name='Employment']
  employment = (1 - unemployment)*(population - leisure);
end;
