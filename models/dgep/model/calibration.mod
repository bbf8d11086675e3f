// Calibration solves the model's own equations on the baseline, together with those below. Whatever
// has no value from the data or from an assignment is unknown. So a new parameter or exogenous
// variable needs an assignment, or an equation here with role='calibration'.

model;
  # point = base_gdp/100;

  // Spending in the data includes VAT.
@#for item in ["consumption", "investment", "public_consumption", "public_investment", "education"]
  @#if item == "consumption"
    @#define rate = "vat"
  @#else
    @#define rate = "vat_" + item
  @#endif
  [role='calibration', name='Calibration: @{item}'] @{item} = (@{item}_share - @{item}_vat)*point;
  [role='calibration', name='Calibration: VAT on @{item}'] @{rate}*@{item} = @{item}_vat*point;
@#endfor
  [role='calibration', name='Calibration: wind investment']
  (1 + vat_investment)*wind_investment = wind_investment_share*point;

  [role='calibration', name='Calibration: GDP'] gdp = base_gdp;
  [role='calibration', name='Calibration: income tax'] income_tax = pit_revenue*point;
  [role='calibration', name='Calibration: corporate tax'] corporate_tax = cit_revenue*point;
  [role='calibration', name='Calibration: employers'] employer_ssc*wage_bill = employer_ssc_revenue*point;
  [role='calibration', name='Calibration: employees'] employee_ssc*wage_bill = employee_ssc_revenue*point;
  [role='calibration', name='Calibration: transfers'] transfers_set = transfers_share;
  [role='calibration', name='Calibration: foreign debt'] foreign_debt = foreign_debt_share*point;
  [role='calibration', name='Calibration: wind capital'] wind_capital = wind_capital_share*point;
  [role='calibration', name='Calibration: labour force'] leisure = population - labour_force;
@#for fuel in ["oil", "coal", "gas"]
  [role='calibration', name='Calibration: @{fuel}'] @{fuel} = @{fuel}_use;
  [role='calibration', name='Calibration: @{fuel} price'] @{fuel}_price = @{fuel}_import_price;
@#endfor

  [role='calibration', name='Calibration: interest rate'] interest_rate_set = interest_rate;
  [role='calibration', name='Calibration: dividend tax'] dividend_tax = dividend_tax_rate;
  [role='calibration', name='Calibration: interest tax'] interest_tax = interest_tax_rate;
  [role='calibration', name='Calibration: tax credit'] itc_set = itc_rate;
  [role='calibration', name='Calibration: wind tax credit'] wind_itc = wind_itc_rate;
  [role='calibration', name='Calibration: productivity'] productivity = 1;
  [role='calibration', name='Calibration: energy efficiency'] energy_efficiency = 1;
  [role='calibration', name='Calibration: carbon tax'] carbon_tax = 0;
  [role='calibration', name='Calibration: adjustment'] adjustment = 0;
  [role='calibration', name='Calibration: debt target'] debt_target = public_debt_share;

  [role='calibration', name='Calibration: adjustment cost'] mu*investment = adjustment_cost*capital;
  [role='calibration', name='Calibration: wind adjustment cost']
  mu_wind*wind_investment = wind_adjustment_cost*wind_capital;
  [role='calibration', name='Calibration: public adjustment cost']
  mu_public*public_investment = public_adjustment_cost*public_capital;
  [role='calibration', name='Calibration: private share'] private_share = consumption/(consumption + public_consumption);
  # fiscal_discount = 1/(1 + interest_rate + growth);
  [role='calibration', name='Calibration: allowance']  // [5]
  allowance = (1 - fiscal_discount^depreciation_years)/(depreciation_years*(1 - fiscal_discount));

  [role='calibration', name='Calibration: output'] output0 = value_added0 + energy0;
@#for item in ["capital", "wind_capital", "public_capital", "human_capital", "employment", \\
    "net_wage", "public_consumption", "public_investment", "education", "vat", "vat_investment", \\
    "vat_public_consumption", "vat_public_investment", "vat_education"]
  [role='calibration', name='Calibration: base @{item}'] @{item}0 = @{item};
@#endfor
end;

// Round guesses to start calibration from. What is not listed starts at 1.
initval;
  gdp = 170; output = 150; value_added = 140; energy = 4; power = 1; fuel_bill = 4;
  consumption = 90; investment = 30; wind_investment = 0.1; public_consumption = 20;
  public_investment = 5; chosen_public_investment = 5; education = 10; chosen_education = 10;
  capital = 400; wind_capital = 2; public_capital = 150; human_capital = 350;
  public_debt = 140; foreign_debt = 180; debt_ratio = 90; flow_trend = 170;
  oil = 500; coal = 140; gas = 130; oil_price = 6; coal_price = 2; gas_price = 4; carbon_tax = 0;
  employment = 5; leisure = 5; unemployment = 0.06; wage = 0.04; wage_bill = 60;
  profit_base = 50; cash_flow = 30; firm_value = 3000; human_wealth = 5000; propensity = 0.01;
  market_rate = 0.03; interest_rate_set = 0.03; adjustment = 0; q_human_capital = 9;
  vat = 0.2; pit = 0.1; cit = 0.1; employer_ssc = 0.1; employee_ssc = 0.1; itc = 0; wind_itc = 0;
  dividend_tax = 0.1; interest_tax = 0.2; vat_investment = 0.1; vat_public_consumption = 0;
  vat_public_investment = 0.1; vat_education = 0;
end;
