// Households of perpetual youth. They may not live to pay future taxes, so public debt is wealth.

model;
  # take_home = (1 - pit)*(1 - employee_ssc);
@#ifdef country
  # labour_income = take_home*wage_bill + transfers - lump_sum_tax;
  # other_income = (1 - dividend_tax)*cash_flow + remittances;
  # bonds = (1 + market_rate)*(public_debt - foreign_debt);
@#else
  # remittances = remittances_set/100*flow_trend;
  # labour_income = take_home*wage_bill + transfers + remittances - lump_sum_tax;
  # other_income = (1 - dividend_tax)*cash_flow;
  # bonds = public_debt - foreign_debt;
@#endif

  [name='Human wealth']  // [23]
  human_wealth = labour_income + survival*G*human_wealth(+1)/net_return;
  [name='Propensity to consume']
  1/propensity = 1 + survival*discount_factor^sigma
    *(net_return*(1 + vat)/(1 + vat(+1)))^(sigma - 1)/propensity(+1);
  [name='Consumption']  // [22, 25, 41]
  (1 + vat)*consumption = propensity*(human_wealth + bonds + firm_value);

  # net_wage = take_home*wage/(1 + vat);
  [name='Leisure']  // [26]
  leisure*skill = (leisure_taste/(net_wage*(1 - unemployment)))^sigma*consumption;
  [name='Employment']  // [38]
  employment = (1 - unemployment)*(population - leisure);
  [name='Wage curve']
@#ifdef country
  unemployment = unemployment_rate*exp(-wage_curve*(log(net_wage/net_wage0) - wage_norm));
  [name='Wage norm']
  wage_norm(+1) = wage_norm + wage_adaptation*(log(net_wage/net_wage0) - wage_norm);
@#else
  unemployment = unemployment_rate*(net_wage/net_wage0)^(-wage_curve);
@#endif

  // Not imposed: the other equations imply it, so it is checked on every solution.
  [name='Household budget', role='household_budget']  // [24]
  G*public_debt(+1) + (1 + market_rate)*foreign_debt + (1 + vat)*consumption
    = G*foreign_debt(+1) + (1 + net_rate)*public_debt + other_income + labour_income;
end;
