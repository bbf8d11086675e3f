// In the baseline every value is its own yardstick. So all prices are 1, all gaps are 0, plans are
// met, nothing is abated, and exports clear the market.

model;
@#for item in ["exports", "demand", "output", "consumption", "planned_consumption", \\
    "planned_investment", "planned_leisure", "wage", "take_home_pay", "capital_income", \\
    "transfers", "oil_cost", "coal_cost", "gas_cost"]
  [name='Baseline: @{item} as a yardstick', role='baseline', frees='@{item}_base']
  @{item}_base = @{item};
@#endfor
end;

// The base year's values of what this model adds. Those that are not named are 0.
initval;
  home_price = 1; demand_price = 1; consumer_price = 1; marginal_cost = 1; investment_ratio = 1;
  hours = employment; debt_guide = gdp;
  demand_base = consumption + investment + wind_investment;
  exports = output - public_consumption - public_investment - demand_base*100/(100 + import_share);
  take_home_pay_base = (1 - pit)*(1 - employee_ssc)*wage_bill;
  planned_consumption = consumption
    - hand_to_mouth*(take_home_pay_base + transfers - lump_sum_tax)/(1 + vat);
  planned_investment = investment; planned_leisure = leisure;
  capital_income = (1 - dividend_tax)*cash_flow + remittances + debt_rate*public_debt
    - market_rate*foreign_debt + investment + wind_investment - delta*capital - delta_wind*wind_capital;
  oil_cost = oil_price + oil_duty; coal_cost = coal_price; gas_cost = gas_price;
@#for item in ["exports", "output", "consumption", "planned_consumption", "planned_investment", \\
    "planned_leisure", "wage", "capital_income", "transfers", "oil_cost", "coal_cost", "gas_cost", \\
    "oil_price", "coal_price", "gas_price"]
  @{item}_base = @{item};
@#endfor
end;
