// The baseline is solved for all years at once, with no policy. Each equation here holds in it alone,
// and makes the exogenous variable that it frees an unknown.

model;
  [name='Baseline: GDP', role='baseline', frees='labour_efficiency']
  gdp = flow_trend;
  [name='Baseline: emissions', role='baseline', frees='fossil_share']
  co2 = projected_emissions;
  [name='Baseline: employment', role='baseline', frees='leisure_taste']
  employment = (1 - unemployment_rate)*workforce;
  [name='Baseline: investment', role='baseline', frees='investment_premium']
  investment = investment0*gdp_index;
  [name='Baseline: investment in clean power', role='baseline', frees='wind_premium']
  wind_investment = wind_investment0*gdp_index;
  [name='Baseline: trade', role='baseline', frees='discount_factor']
  -100*trade_deficit = trade_balance_share*gdp;
  [name='Baseline: foreign debt', role='baseline', frees='remittances_set']
  100*foreign_debt(+1) = foreign_debt_share*gdp(+1);
  [name='Baseline: budget', role='baseline', frees='lump_sum_tax_set']
  debt_is_held*(100*public_debt(+1)/gdp(+1) - debt_ratio)
    = (1 - debt_is_held)*(100*primary_balance/gdp - projected_balance);
  [name='Baseline: transfers', role='baseline', frees='transfers_set']
  transfers_set = transfers_share + ageing_cost - base_ageing_cost;
  [name='Baseline: no adjustment', role='baseline', frees='debt_target']
  adjustment = 0;
@#ifndef economy
  [name='Baseline: net_wage', role='baseline', frees='net_wage0']
  net_wage0 = net_wage;
@#endif
@#for item in ["public_capital", "debt_ratio"]
  [name='Baseline: @{item}', role='baseline', frees='@{item}0']
  @{item}0 = @{item};
@#endfor
end;

// The base year, in closed form. It sets the other parameters and the first stocks. The other values
// are those of an economy that only grows with the trend, and start the search for the baseline.
steady_state_model;
  point = base_gdp/100;
  gdp = base_gdp;
@#ifdef economy
  // The data count the duty on oil among taxes on consumption.
  fuel_duty = oil_duty*oil_use/1000;
  savers = 1 - hand_to_mouth;
@#else
  fuel_duty = 0;
  savers = 1;
@#endif
  base_vat = consumption_vat*point - fuel_duty;
  trade_deficit = -trade_balance_share*point;
  public_consumption = public_consumption_share*point;
  public_investment = public_investment_share*point;
  consumption = gdp + trade_deficit - public_consumption
    - (capital_formation_share + consumption_vat)*point + fuel_duty;
  vat0 = base_vat/consumption;
  vat = vat0;

  oil = oil_use; coal = coal_use; gas = gas_use; oil_ratio = 1; coal_ratio = 1; gas_ratio = 1;
  emission_scale = 1000*base_emissions
    /(oil_emission_factor*oil + coal_emission_factor*coal + gas_emission_factor*gas);
  co2 = base_emissions; gross_co2 = co2;
  fuel_bill = (oil_import_price*oil + coal_import_price*coal + gas_import_price*gas)/1000;
  rent = clean_power*clean_power_price/1000;
  wind_use = 3.6*clean_power; wind = wind_use;
  output0 = gdp - base_vat + fuel_bill; output = output0;
  energy0 = fuel_bill + fuel_duty + rent; energy = energy0;
  power0 = energy0 - oil_import_price*oil/1000 - fuel_duty; power = power0;
  value_added0 = output0 - energy0; value_added = value_added0;
  theta_coal = coal_import_price*coal/1000/power0;
  theta_gas = gas_import_price*gas/1000/power0;
  theta_capital = 1 - theta_labour;

  // Stocks follow from investment and depreciation.
  delta = delta_capital;
  wind_capital0 = rent/(interest_rate + delta_wind); wind_capital = wind_capital0;
  wind_investment0 = wind_capital*(growth + delta_wind)/(1 - wind_adjustment_cost);
  wind_investment = wind_investment0;
  investment0 = capital_formation_share*point - public_investment - wind_investment;
  investment = investment0;
  capital0 = (1 - adjustment_cost)*investment/(growth + delta); capital = capital0;
  public_capital = (1 - public_adjustment_cost)*public_investment/(growth + delta_public);
  mu = adjustment_cost*capital/investment;
  mu_wind = wind_adjustment_cost*wind_capital/wind_investment;
  mu_public = public_adjustment_cost*public_capital/public_investment;

  employment0 = (1 - unemployment_rate)*labour_force; employment = employment0;
  unemployment = unemployment_rate;
  leisure = labour_elasticity*labour_force;
  wage_bill = theta_labour*value_added - employer_ssc_revenue*point;
  wage = wage_bill/employment;

  // Tax rates make revenue fit the data.
  fiscal_discount = 1/(1 + interest_rate + growth);
  allowance = (1 - fiscal_discount^depreciation_years)/(depreciation_years*(1 - fiscal_discount));
  employer_ssc = employer_ssc_revenue*point/wage_bill;
  employee_ssc = employee_ssc_revenue*point/wage_bill;
  profit = output - (1 + employer_ssc)*wage_bill - fuel_bill - fuel_duty;
  profit_base = profit - allowance*(investment + wind_investment);
  itc = itc_rate;
  cit = (cit_revenue*point + itc*investment + wind_itc_rate*wind_investment)/profit_base;
  cash_flow = profit - investment - wind_investment - cit_revenue*point;
  pit = (pit_revenue*point - dividend_tax_rate*cash_flow)/((1 - employee_ssc)*wage_bill);

  public_debt = public_debt_share*point; debt_ratio = public_debt_share;
  foreign_debt = foreign_debt_share*point;
  market_rate = interest_rate; debt_rate = base_debt_rate;
  transfers = transfers_share*point;
  primary_balance = (debt_rate - growth)*public_debt;
  deficit = growth*public_debt;
  tax_revenue = primary_balance + public_consumption + public_investment + transfers;
  lump_sum_tax = tax_revenue - (consumption_vat + pit_revenue + cit_revenue + employer_ssc_revenue
    + employee_ssc_revenue)*point;
  remittances = trade_deficit + (interest_rate - growth)*foreign_debt;

  fade = (1 + growth)/(1 + interest_rate);
  firm_value = ((1 - dividend_tax_rate)*cash_flow + remittances
    - (market_rate - debt_rate)*public_debt)/(1 - fade);
  pay = (1 - pit)*(1 - employee_ssc)*wage_bill + transfers - lump_sum_tax;
  human_wealth = savers*pay/(1 - survival*fade);
  propensity = ((1 + vat)*consumption - (1 - savers)*pay)
    /(human_wealth + firm_value + (1 + market_rate)*(public_debt - foreign_debt));
  capital_cost = (1 - allowance*cit - itc)/(1 - 2*adjustment_cost);
  q_capital = (1 - cit)*theta_capital*value_added/capital
    + capital_cost*(1 - delta + adjustment_cost*investment/capital);
  wind_cost = (1 - allowance*cit - wind_itc_rate)/(1 - 2*wind_adjustment_cost);
  q_wind = (1 - cit)*rent/wind_capital
    + wind_cost*(1 - delta_wind + wind_adjustment_cost*wind_investment/wind_capital);
end;

initval;
  productivity = 1; energy_efficiency = 1; labour_efficiency = 1; fossil_share = 1; gdp_index = 1;
  oil_price = oil_import_price; coal_price = coal_import_price; gas_price = gas_import_price;
  backstop_price_set = backstop_price; projected_emissions = base_emissions;
  interest_rate_set = interest_rate; debt_interest_rate_set = base_debt_rate;
  vat_set = vat; pit_set = pit; cit_set = cit; itc_set = itc_rate; wind_itc = wind_itc_rate;
  employer_ssc_set = employer_ssc; employee_ssc_set = employee_ssc; dividend_tax = dividend_tax_rate;
  public_consumption_set = public_consumption_share; public_investment_set = public_investment_share;
  transfers_set = transfers_share; lump_sum_tax_set = 100*lump_sum_tax/gdp;
  remittances_set = 100*remittances/gdp; projected_balance = 100*primary_balance/gdp;
  working_age = base_working_age; ageing_cost = base_ageing_cost;
  debt_target = debt_ratio; debt_ratio0 = debt_ratio; public_capital0 = public_capital;
@#ifndef economy
  net_wage0 = (1 - pit)*(1 - employee_ssc)*wage/(1 + vat);
@#endif
  leisure_taste = (1 - pit)*(1 - employee_ssc)*wage/(1 + vat)*(1 - unemployment)
    *(leisure/consumption)^(1/sigma);
  discount_factor = (max(0.01, 1 - propensity)/survival)^(1/sigma)/(1 + interest_rate)^(1 - 1/sigma);
  investment_premium = q_capital*(1 - 2*adjustment_cost)/(1 - allowance*cit - itc) - 1 - interest_rate;
  wind_premium = q_wind*(1 - 2*wind_adjustment_cost)/(1 - allowance*cit - wind_itc) - 1 - interest_rate;
end;
