// The budget, and the rates and flows that recycled revenue and the debt instrument move.

model;
@#ifndef economy
  # vat_revenue = vat*consumption + vat_investment*all_investment
    + vat_public_consumption*public_consumption + vat_public_investment*public_investment
    + vat_education*education;
  # income_tax = pit*(1 - employee_ssc)*wage_bill + dividend_tax*cash_flow
    + interest_tax*debt_rate*public_debt;
  [name='Tax revenue']  // [29]
  tax_revenue = income_tax + corporate_tax + vat_revenue + (employer_ssc + employee_ssc)*wage_bill
    + carbon_revenue + lump_sum_tax;
  [name='Deficit']
  deficit = debt_rate*public_debt + (1 + vat_public_consumption)*public_consumption
    + (1 + vat_public_investment)*public_investment + (1 + vat_education)*education + transfers
    - tax_revenue;
@#endif
  [name='Public debt']  // [28]
  G*public_debt(+1) = public_debt + deficit;
@#ifndef economy
  [name='Debt ratio']
  debt_ratio = 100*public_debt/gdp;
@#endif

  [name='Public capital accumulation']  // [30]
  G*public_capital(+1) = (1 - delta_public)*public_capital + public_investment
    - mu_public*public_investment^2/public_capital;

@#ifdef country
  // A budget package moves the instrument by its size, less the carbon revenue that the budget keeps.
  // The adjustment that holds debt then falls on the lump-sum tax.
  # kept_revenue = (1 - to_lump_sum - to_vat - to_pit - to_cit - to_employer_ssc - to_employee_ssc
    - to_itc - to_public_investment - to_targeted)*carbon_revenue;
  # lever = (1 - has_package)*adjustment
    + package_weight*(package_size/100*flow_trend - kept_revenue);
  # lump_sum_lever = by_lump_sum*lever + has_package*adjustment;
@#else
  # lever = adjustment;
  # lump_sum_lever = by_lump_sum*lever;
@#endif

  // Each instrument moves with the lever (by_...) and with recycled revenue (to_...).
@#ifndef economy
  [name='VAT rate']
  vat = vat_set + by_vat*lever - to_vat*carbon_revenue/consumption;
@#endif
  [name='Income tax rate']
  pit = pit_set + by_pit*lever - to_pit*carbon_revenue/((1 - employee_ssc)*wage_bill);
  [name='Corporate tax rate']
  cit = cit_set + by_cit*lever - to_cit*carbon_revenue/profit_base;
  [name='Contribution rate of employers']
  employer_ssc = employer_ssc_set + by_employer_ssc*lever
    - to_employer_ssc*carbon_revenue/wage_bill;
  [name='Contribution rate of employees']
  employee_ssc = employee_ssc_set + by_employee_ssc*lever
    - to_employee_ssc*carbon_revenue/wage_bill;
@#ifndef economy
  // Investment can be zero, which must do no harm when nothing is recycled here.
  [name='Investment tax credit rate']
  itc = itc_set + to_itc*carbon_revenue/(investment + (to_itc == 0));
  [name='Lump-sum tax']
  lump_sum_tax = lump_sum_tax_set/100*flow_trend + lump_sum_lever*gdp
    - to_lump_sum*carbon_revenue;
@#endif
  [name='Transfers']
  transfers = transfers_set/100*flow_trend - by_transfers*lever*gdp;
@#ifndef economy
  [name='Public investment']
  public_investment = chosen_public_investment
    + to_public_investment*carbon_revenue/(1 + vat_public_investment);
@#endif
end;
