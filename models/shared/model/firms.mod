// Firms invest in capital and in wind until the cost of a unit, after tax relief, equals its shadow
// price. Where the cost is the higher, they invest nothing.

model;
  [name='Capital accumulation']  // [3]
  G*capital(+1) = (1 - delta)*capital + investment - mu*investment^2/capital;
@#ifndef economy
  [name='Investment', mcp='investment > 0']  // [7]
  capital_return*(1 + vat_investment - allowance*cit - itc)
    = q_capital(+1)*(1 - 2*mu*investment/capital);
@#endif
  [name='Shadow price of capital']  // [8]
  q_capital = (1 - cit)*marginal_cost*theta_capital*va_income/capital
    + q_capital(+1)/capital_return*(1 - delta + mu*(investment/capital)^2);

  [name='Wind capital accumulation']  // [16]
  G*wind_capital(+1) = (1 - delta_wind)*wind_capital + wind_investment
    - mu_wind*wind_investment^2/wind_capital;
@#ifndef economy
  [name='Wind investment', mcp='wind_investment > 0']  // [17]
  wind_return*(1 + vat_investment - allowance*cit - wind_itc)
    = q_wind(+1)*(1 - 2*mu_wind*wind_investment/wind_capital);
@#endif
  [name='Shadow price of wind capital']  // [18]
  q_wind = (1 - cit)*marginal_cost*theta_wind*power_income/wind_capital + q_wind(+1)/wind_return
    *(1 - delta_wind + mu_wind*(wind_investment/wind_capital)^2);

  # all_investment = investment + wind_investment;
@#ifndef economy
  # surplus = output - (1 + employer_ssc)*wage_bill - energy_bill - carbon_revenue;
  [name='Corporate tax base']
  profit_base = surplus - allowance*all_investment;
  # corporate_tax = cit*profit_base - itc*investment - wind_itc*wind_investment;
  [name='Net cash flow']  // [4]
  cash_flow = surplus - (1 + vat_investment)*all_investment - corporate_tax;
@#endif
  [name='Value of firms']
@#ifdef country
  // With what else households own: income from abroad, less what they forgo on public debt.
  firm_value = (1 - dividend_tax)*cash_flow + remittances - (market_rate - debt_rate)*public_debt
    + G*firm_value(+1)/(1 + market_rate(+1));
@#else
  firm_value = (1 - dividend_tax)*cash_flow + G*firm_value(+1)/(1 + market_rate(+1));
@#endif
end;
