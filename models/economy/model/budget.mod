// The budget at current prices. Public spending and transfers are fixed as volumes.

model;
  [name='Tax revenue']
  tax_revenue = pit*(1 - employee_ssc)*wage_bill + dividend_tax*cash_flow + corporate_tax
    + (employer_ssc + employee_ssc)*wage_bill + fuel_duty + carbon_revenue
    + demand_price*(vat*consumption + lump_sum_tax);
  [name='Primary balance']
  primary_balance = tax_revenue - home_price*(public_consumption + public_investment)
    - demand_price*transfers - targeted_transfer;
  [name='Deficit']
  deficit = debt_rate*public_debt - primary_balance;
  [name='Debt ratio']
  debt_ratio = 100*public_debt/(home_price*gdp);

  // A government that chased each year's GDP could make the path unstable. So after the debt year,
  // in which a target is met exactly, it holds debt against a smoothed GDP.
  # guide_speed = guide_is_exact + (1 - guide_is_exact)*debt_speed;
  [name='The guide follows GDP']
  guide_gap = (1 - guide_speed)*guide_gap(-1) + guide_speed*log(home_price*gdp/flow_trend);
  [name='Guide for debt']
  debt_guide = flow_trend*exp(guide_gap);

  // These uses of carbon revenue depend on prices.
  # dividend = to_lump_sum*carbon_revenue/demand_price;
  [name='Lump-sum tax']
  lump_sum_tax = lump_sum_tax_set/100*flow_trend + lump_sum_lever*gdp - dividend;
  [name='VAT rate']
  vat = vat_set + by_vat*lever - to_vat*carbon_revenue/(demand_price*consumption);
  [name='Investment tax credit rate']
  itc = itc_set + to_itc*carbon_revenue/(demand_price*investment);
  [name='Public investment']
  public_investment = chosen_public_investment + to_public_investment*carbon_revenue/home_price;
end;
