// Terms that the country and economy models both use.

model;
  # G = 1 + growth;
  # net_rate = debt_rate;
  # net_return = 1 + market_rate(+1);

  // What the equations that are shared with DGEP stand for here.
  # skill = labour_efficiency;
  # skill0 = 1;
  # capital_return = 1 + market_rate(+1) + investment_premium;
  # wind_return = 1 + market_rate(+1) + wind_premium;
  # flow_trend = base_gdp*gdp_index;
  # workforce = labour_force*working_age/base_working_age;
  # population = (1 + labour_elasticity)*workforce;
  # chosen_public_investment = public_investment_set/100*flow_trend;

  // Education is part of public consumption, and only private consumption bears VAT.
@#for item in ["education", "interest_tax", "vat_investment", "vat_public_consumption", \\
    "vat_public_investment", "vat_education"]
  # @{item} = 0;
@#endfor
end;
