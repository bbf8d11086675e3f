// Firms plan to invest until the cost of a unit, after tax relief, equals its shadow price. Their
// spending on ordinary capital follows that plan slowly.

model;
  [name='Planned investment', mcp='planned_investment > 0']
  demand_price*capital_return*(1 - allowance*cit - itc)
    = q_capital(+1)*(1 - 2*mu*planned_investment/capital);
  [name='Investment follows the plan']
  investment_ratio = (1 - investment_speed)*investment_ratio(-1)
    + investment_speed*planned_investment/planned_investment_base;
  [name='Investment']
  investment = investment_ratio*planned_investment_base;
  [name='Wind investment', mcp='wind_investment > 0']
  demand_price*wind_return*(1 - allowance*cit - wind_itc)
    = q_wind(+1)*(1 - 2*mu_wind*wind_investment/wind_capital);

  # surplus = home_price*output - (1 + employer_ssc)*wage_bill - fuel_bill - fuel_duty
    - carbon_revenue - demand_price*(abatement_cost + clean_investment);
  [name='Corporate tax base']
  profit_base = surplus - allowance*demand_price*all_investment;
  # corporate_tax = cit*profit_base - demand_price*(itc*investment + wind_itc*wind_investment);
  [name='Net cash flow']
  cash_flow = surplus - demand_price*all_investment - corporate_tax;
end;
