// What DGEP and the country model both declare. 'kind' says what a name measures; 'unit' is a label.

var
  gdp                      (kind='money', unit='bn EUR', long_name='GDP at base-year market prices')
  output                   (kind='money', unit='bn EUR', long_name='Output at basic prices')
  consumption              (kind='money', unit='bn EUR', long_name='Private consumption')
  investment               (kind='money', unit='bn EUR', long_name='Private investment')
  wind_investment          (kind='money', unit='bn EUR', long_name='Investment in wind')
  public_consumption       (kind='money', unit='bn EUR', long_name='Public consumption')
  public_investment        (kind='money', unit='bn EUR', long_name='Public investment')
@#ifndef country
  education                (kind='money', unit='bn EUR', long_name='Education spending')
@#endif
  capital                  (kind='money', unit='bn EUR', long_name='Private capital')
  wind_capital             (kind='money', unit='bn EUR', long_name='Wind capital')
  public_capital           (kind='money', unit='bn EUR', long_name='Public capital')
@#ifndef country
  human_capital            (kind='money', unit='bn EUR', long_name='Human capital')
@#endif
  public_debt              (kind='money', unit='bn EUR', long_name='Public debt')
  foreign_debt             (kind='money', unit='bn EUR', long_name='Foreign debt')
  tax_revenue              (kind='money', unit='bn EUR', long_name='Tax revenue')
  carbon_revenue           (kind='money', unit='bn EUR', long_name='Carbon revenue')
  deficit                  (kind='money', unit='bn EUR', long_name='Budget deficit')
  trade_deficit            (kind='money', unit='bn EUR', long_name='Trade deficit, fuel included')
  debt_ratio               (kind='percent', unit='% of GDP', long_name='Public debt ratio')
  employment               (kind='people', unit='millions', long_name='Employment')
  co2                      (kind='emissions', unit='Mt', long_name='CO2 emissions')
  oil                      (kind='energy', unit='PJ', long_name='Oil')
  coal                     (kind='energy', unit='PJ', long_name='Coal')
  gas                      (kind='energy', unit='PJ', long_name='Natural gas')
  wind                     (kind='energy', unit='PJ', long_name='Wind energy')
  value_added              (kind='money', unit='bn EUR', long_name='Value added')
  energy                   (kind='money', unit='bn EUR', long_name='Energy aggregate')
  power                    (kind='money', unit='bn EUR', long_name='Non-transport energy aggregate')
  fuel_bill                (kind='money', unit='bn EUR', long_name='Fuel imports')
  wage                     (kind='wage', unit='per million workers', long_name='Wage per unit of human capital')
  wage_bill                (kind='money', unit='bn EUR', long_name='Gross wages')
  profit_base              (kind='money', unit='bn EUR', long_name='Corporate tax base')
  cash_flow                (kind='money', unit='bn EUR', long_name='Net cash flow of firms')
  firm_value               (kind='money', unit='bn EUR', long_name='Value of firms after tax')
  human_wealth             (kind='money', unit='bn EUR', long_name='Human wealth')
  propensity               (kind='fraction', unit='fraction', long_name='Propensity to consume out of wealth')
  leisure                  (kind='people', unit='millions', long_name='Leisure')
  unemployment             (kind='fraction', unit='fraction', long_name='Unemployment rate')
@#ifndef country
  chosen_public_investment (kind='money', unit='bn EUR', long_name='Public investment before recycled revenue')
  chosen_education         (kind='money', unit='bn EUR', long_name='Education before recycled revenue')
@#endif
  transfers                (kind='money', unit='bn EUR', long_name='Public transfers')
  lump_sum_tax             (kind='money', unit='bn EUR', long_name='Lump-sum tax')
@#ifndef country
  flow_trend               (kind='money', unit='bn EUR', long_name='Trend of exogenous flows')
@#endif
  adjustment               (kind='fraction', unit='fraction', long_name='Adjustment of the debt instrument')
  market_rate              (kind='fraction', unit='fraction', long_name='Real interest rate')
  vat                      (kind='fraction', unit='fraction', long_name='VAT rate on consumption')
  pit                      (kind='fraction', unit='fraction', long_name='Personal income tax rate')
  cit                      (kind='fraction', unit='fraction', long_name='Corporate income tax rate')
  employer_ssc             (kind='fraction', unit='fraction', long_name='Social contribution rate of employers')
  employee_ssc             (kind='fraction', unit='fraction', long_name='Social contribution rate of employees')
  itc                      (kind='fraction', unit='fraction', long_name='Investment tax credit rate')
  q_capital                (kind='number', unit='ratio', long_name='Shadow price of private capital')
  q_wind                   (kind='number', unit='ratio', long_name='Shadow price of wind capital')
@#ifndef country
  q_public_capital         (kind='number', unit='ratio', long_name='Shadow price of public capital')
  q_human_capital          (kind='number', unit='ratio', long_name='Shadow price of human capital')
  lambda                   (kind='number', unit='ratio', long_name='Marginal utility of public money')
@#endif
  ;

predetermined_variables capital wind_capital public_capital public_debt foreign_debt;

// A scenario sets these under [shocks], by their names without "_set". Those that have it are
// rates and flows before recycling and the debt adjustment.
varexo
  carbon_tax             (kind='number', unit='EUR/t', long_name='Carbon tax')
  oil_price              (follows='oil_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Oil price')
  coal_price             (follows='coal_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Coal price')
  gas_price              (follows='gas_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Gas price')
  productivity           (kind='index', unit='index', long_name='Productivity')
  energy_efficiency      (kind='index', unit='index', long_name='Energy efficiency')
  wind_itc               (kind='fraction', unit='fraction', long_name='Investment tax credit rate for wind')
  dividend_tax           (kind='fraction', unit='fraction', long_name='Tax rate on distributed profits')
@#ifndef country
  interest_tax           (kind='fraction', unit='fraction', long_name='Tax rate on interest')
  vat_investment         (kind='fraction', unit='fraction', long_name='VAT rate on investment')
  vat_public_consumption (kind='fraction', unit='fraction', long_name='VAT rate on public consumption')
  vat_public_investment  (kind='fraction', unit='fraction', long_name='VAT rate on public investment')
  vat_education          (kind='fraction', unit='fraction', long_name='VAT rate on education')
@#endif
  interest_rate_set      (kind='fraction', unit='fraction', long_name='World interest rate')
  vat_set                (kind='fraction', unit='fraction', long_name='VAT rate on consumption')
  pit_set                (kind='fraction', unit='fraction', long_name='Personal income tax rate')
  cit_set                (kind='fraction', unit='fraction', long_name='Corporate income tax rate')
  employer_ssc_set       (kind='fraction', unit='fraction', long_name='Social contribution rate of employers')
  employee_ssc_set       (kind='fraction', unit='fraction', long_name='Social contribution rate of employees')
  itc_set                (kind='fraction', unit='fraction', long_name='Investment tax credit rate')
  transfers_set          (kind='percent', unit='% of GDP', long_name='Public transfers')
  lump_sum_tax_set       (kind='percent', unit='% of GDP', long_name='Lump-sum tax')
  remittances_set        (kind='percent', unit='% of GDP', long_name='Transfers from abroad')
  emission_limit_set     (kind='emissions', unit='Mt', long_name='Emission cap or target');

// Read from the data file. In the country model, a projection gives its base-year value here.
parameters
  base_year                (kind='year', unit='year', long_name='Base year')
  base_gdp                 (kind='money', unit='bn EUR', long_name='GDP')
  growth                   (kind='fraction', unit='fraction', long_name='Growth rate')
  interest_rate            (kind='fraction', unit='fraction', long_name='Real interest rate')
  consumption_vat          (kind='percent', unit='% of GDP', long_name='VAT on private consumption')
  public_consumption_share (kind='percent', unit='% of GDP', long_name='Public consumption with VAT')
  public_investment_share  (kind='percent', unit='% of GDP', long_name='Public investment with VAT')
  pit_revenue              (kind='percent', unit='% of GDP', long_name='Personal income tax')
  cit_revenue              (kind='percent', unit='% of GDP', long_name='Corporate income tax')
  employer_ssc_revenue     (kind='percent', unit='% of GDP', long_name='Social contributions of employers')
  employee_ssc_revenue     (kind='percent', unit='% of GDP', long_name='Social contributions of employees')
  transfers_share          (kind='percent', unit='% of GDP', long_name='Public transfers')
  public_debt_share        (kind='percent', unit='% of GDP', long_name='Public debt')
  foreign_debt_share       (kind='percent', unit='% of GDP', long_name='Foreign debt')
  labour_force             (kind='people', unit='millions', long_name='Active population')
  unemployment_rate        (kind='fraction', unit='fraction', long_name='Unemployment rate')
  oil_use                  (kind='energy', unit='PJ', long_name='Primary use of oil')
  oil_import_price         (projection='oil_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Import price of oil')
  oil_emission_factor      (kind='number', unit='t/TJ', long_name='CO2 from oil')
  coal_use                 (kind='energy', unit='PJ', long_name='Primary use of coal')
  coal_import_price        (projection='coal_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Import price of coal')
  coal_emission_factor     (kind='number', unit='t/TJ', long_name='CO2 from coal')
  gas_use                  (kind='energy', unit='PJ', long_name='Primary use of gas')
  gas_import_price         (projection='gas_import_price', kind='fuel_price', unit='EUR/GJ', long_name='Import price of gas')
  gas_emission_factor      (kind='number', unit='t/TJ', long_name='CO2 from gas')
  wind_use                 (kind='energy', unit='PJ', long_name='Wind energy');

// Assumptions. The data file and a scenario's [parameters] may override them.
parameters
  theta_labour           (kind='fraction', unit='fraction', long_name='Share of labour in value added')
  theta_capital          (kind='fraction', unit='fraction', long_name='Share of private capital in value added')
  sigma_va               (kind='number', unit='elasticity', long_name='Substitution between value added and energy')
  sigma_energy           (kind='number', unit='elasticity', long_name='Substitution between oil and other energy')
  sigma                  (kind='number', unit='elasticity', long_name='Substitution over time and with leisure')
  survival               (kind='fraction', unit='fraction', long_name='Probability of surviving a year')
  dividend_tax_rate      (kind='fraction', unit='fraction', long_name='Tax rate on distributed profits')
  itc_rate               (kind='fraction', unit='fraction', long_name='Investment tax credit rate')
  wind_itc_rate          (kind='fraction', unit='fraction', long_name='Investment tax credit rate for wind')
  depreciation_years     (kind='number', unit='years', long_name='Fiscal depreciation period')
  adjustment_cost        (kind='fraction', unit='fraction', long_name='Adjustment cost in private investment')
  wind_adjustment_cost   (kind='fraction', unit='fraction', long_name='Adjustment cost in wind investment')
  public_adjustment_cost (kind='fraction', unit='fraction', long_name='Adjustment cost in public investment')
@#ifndef economy
  wage_curve             (kind='number', unit='elasticity', long_name='Response of unemployment to the net real wage')
@#endif
  risk_premium           (kind='number', unit='ratio', long_name='Response of the interest rate to the debt ratio');

sigma_va = 0.4;
sigma_energy = 0.4;
sigma = 1;
dividend_tax_rate = 0.112;
itc_rate = 0.005;
wind_itc_rate = 0.005;
depreciation_years = 16;
adjustment_cost = 0.1;
wind_adjustment_cost = 0.1;
public_adjustment_cost = 0.1;
@#ifndef economy
wage_curve = 0;
@#endif
risk_premium = 0;

// Found by calibration.
parameters
  delta           (kind='fraction', unit='fraction', long_name='Depreciation of private capital')
  delta_wind      (kind='fraction', unit='fraction', long_name='Depreciation of wind capital')
  delta_public    (kind='fraction', unit='fraction', long_name='Depreciation of public capital')
  mu              (kind='number', unit='ratio', long_name='Adjustment cost coefficient of private capital')
  mu_wind         (kind='number', unit='ratio', long_name='Adjustment cost coefficient of wind capital')
  mu_public       (kind='number', unit='ratio', long_name='Adjustment cost coefficient of public capital')
  theta_coal      (kind='fraction', unit='fraction', long_name='Share of coal in non-transport energy')
  theta_gas       (kind='fraction', unit='fraction', long_name='Share of gas in non-transport energy')
  allowance       (kind='fraction', unit='fraction', long_name='Present value of depreciation allowances');

// Base-year values, also found by calibration.
parameters output0 value_added0 energy0 power0 capital0 wind_capital0 employment0 vat0;

// Set by a scenario: the debt instrument, and each use's share of carbon revenue.
parameters by_spending by_vat by_pit by_cit by_employer_ssc by_employee_ssc by_lump_sum by_transfers
  to_lump_sum to_vat to_pit to_cit to_employer_ssc to_employee_ssc to_itc to_public_investment;
