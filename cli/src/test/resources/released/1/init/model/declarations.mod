var
  gdp                      (long_name='GDP at base-year market prices', unit='bn EUR')
  output                   (long_name='Output at basic prices', unit='bn EUR')
  consumption              (long_name='Private consumption', unit='bn EUR')
  investment               (long_name='Private investment', unit='bn EUR')
  wind_investment          (long_name='Investment in wind', unit='bn EUR')
  public_consumption       (long_name='Public consumption', unit='bn EUR')
  public_investment        (long_name='Public investment', unit='bn EUR')
  education                (long_name='Education spending', unit='bn EUR')
  capital                  (long_name='Private capital', unit='bn EUR')
  wind_capital             (long_name='Wind capital', unit='bn EUR')
  public_capital           (long_name='Public capital', unit='bn EUR')
  human_capital            (long_name='Human capital', unit='bn EUR')
  public_debt              (long_name='Public debt', unit='bn EUR')
  foreign_debt             (long_name='Foreign debt', unit='bn EUR')
  tax_revenue              (long_name='Tax revenue', unit='bn EUR')
  carbon_revenue           (long_name='Carbon revenue', unit='bn EUR')
  deficit                  (long_name='Budget deficit', unit='bn EUR')
  trade_deficit            (long_name='Trade deficit, fuel included', unit='bn EUR')
  debt_ratio               (long_name='Public debt ratio', unit='% of GDP')
  employment               (long_name='Employment', unit='millions')
  co2                      (long_name='CO2 emissions', unit='Mt')
  oil                      (long_name='Oil', unit='PJ')
  coal                     (long_name='Coal', unit='PJ')
  gas                      (long_name='Natural gas', unit='PJ')
  wind                     (long_name='Wind energy', unit='PJ')
  value_added              (long_name='Value added', unit='bn EUR')
  energy                   (long_name='Energy aggregate', unit='bn EUR')
  power                    (long_name='Non-transport energy aggregate', unit='bn EUR')
  fuel_bill                (long_name='Fuel imports', unit='bn EUR')
  wage                     (long_name='Wage per unit of human capital', unit='per million workers')
  wage_bill                (long_name='Gross wages', unit='bn EUR')
  profit_base              (long_name='Corporate tax base', unit='bn EUR')
  cash_flow                (long_name='Net cash flow of firms', unit='bn EUR')
  firm_value               (long_name='Value of firms after tax', unit='bn EUR')
  human_wealth             (long_name='Human wealth', unit='bn EUR')
  propensity               (long_name='Propensity to consume out of wealth', unit='fraction')
  leisure                  (long_name='Leisure', unit='millions')
  unemployment             (long_name='Unemployment rate', unit='fraction')
  chosen_public_investment (long_name='Public investment before recycled revenue', unit='bn EUR')
  chosen_education         (long_name='Education before recycled revenue', unit='bn EUR')
  transfers                (long_name='Public transfers', unit='bn EUR')
  lump_sum_tax             (long_name='Lump-sum tax', unit='bn EUR')
  flow_trend               (long_name='Trend of exogenous flows', unit='bn EUR')
  adjustment               (long_name='Adjustment of the debt instrument', unit='fraction')
  market_rate              (long_name='Real interest rate', unit='fraction')
  vat                      (long_name='VAT rate on consumption', unit='fraction')
  pit                      (long_name='Personal income tax rate', unit='fraction')
  cit                      (long_name='Corporate income tax rate', unit='fraction')
  employer_ssc             (long_name='Social contribution rate of employers', unit='fraction')
  employee_ssc             (long_name='Social contribution rate of employees', unit='fraction')
  itc                      (long_name='Investment tax credit rate', unit='fraction')
  q_capital                (long_name='Shadow price of private capital', unit='ratio')
  q_wind                   (long_name='Shadow price of wind capital', unit='ratio')
  q_public_capital         (long_name='Shadow price of public capital', unit='ratio')
  q_human_capital          (long_name='Shadow price of human capital', unit='ratio')
  lambda                   (long_name='Marginal utility of public money', unit='ratio');

predetermined_variables capital wind_capital public_capital human_capital public_debt foreign_debt
  flow_trend;

// A scenario sets these under [shocks], by their names without "_set". Those that have it are
// rates and flows before recycling and the debt adjustment.
varexo
  carbon_tax             (long_name='Carbon tax', unit='EUR/t')
  oil_price              (long_name='Oil price', unit='EUR/GJ')
  coal_price             (long_name='Coal price', unit='EUR/GJ')
  gas_price              (long_name='Gas price', unit='EUR/GJ')
  productivity           (long_name='Productivity', unit='index')
  energy_efficiency      (long_name='Energy efficiency', unit='index')
  wind_itc               (long_name='Investment tax credit rate for wind', unit='fraction')
  dividend_tax           (long_name='Tax rate on distributed profits', unit='fraction')
  interest_tax           (long_name='Tax rate on interest', unit='fraction')
  vat_investment         (long_name='VAT rate on investment', unit='fraction')
  vat_public_consumption (long_name='VAT rate on public consumption', unit='fraction')
  vat_public_investment  (long_name='VAT rate on public investment', unit='fraction')
  vat_education          (long_name='VAT rate on education', unit='fraction')
  interest_rate_set      (long_name='World interest rate', unit='fraction')
  vat_set                (long_name='VAT rate on consumption', unit='fraction')
  pit_set                (long_name='Personal income tax rate', unit='fraction')
  cit_set                (long_name='Corporate income tax rate', unit='fraction')
  employer_ssc_set       (long_name='Social contribution rate of employers', unit='fraction')
  employee_ssc_set       (long_name='Social contribution rate of employees', unit='fraction')
  itc_set                (long_name='Investment tax credit rate', unit='fraction')
  transfers_set          (long_name='Public transfers', unit='% of GDP')
  lump_sum_tax_set       (long_name='Lump-sum tax', unit='% of GDP')
  remittances_set        (long_name='Transfers from abroad', unit='% of GDP')
  emission_limit_set     (long_name='Emission cap or target', unit='Mt');

// Read from the data file.
parameters
  base_year                (long_name='Base year', unit='year')
  base_gdp                 (long_name='GDP', unit='bn EUR')
  growth                   (long_name='Growth rate', unit='fraction')
  interest_rate            (long_name='Real interest rate', unit='fraction')
  consumption_share        (long_name='Private consumption with VAT', unit='% of GDP')
  consumption_vat          (long_name='VAT on private consumption', unit='% of GDP')
  investment_share         (long_name='Private investment with VAT', unit='% of GDP')
  investment_vat           (long_name='VAT on private investment', unit='% of GDP')
  wind_investment_share    (long_name='Investment in wind with VAT', unit='% of GDP')
  public_consumption_share (long_name='Public consumption with VAT', unit='% of GDP')
  public_consumption_vat   (long_name='VAT on public consumption', unit='% of GDP')
  public_investment_share  (long_name='Public investment with VAT', unit='% of GDP')
  public_investment_vat    (long_name='VAT on public investment', unit='% of GDP')
  education_share          (long_name='Education with VAT', unit='% of GDP')
  education_vat            (long_name='VAT on education', unit='% of GDP')
  pit_revenue              (long_name='Personal income tax', unit='% of GDP')
  cit_revenue              (long_name='Corporate income tax', unit='% of GDP')
  employer_ssc_revenue     (long_name='Social contributions of employers', unit='% of GDP')
  employee_ssc_revenue     (long_name='Social contributions of employees', unit='% of GDP')
  transfers_share          (long_name='Public transfers', unit='% of GDP')
  public_debt_share        (long_name='Public debt', unit='% of GDP')
  foreign_debt_share       (long_name='Foreign debt', unit='% of GDP')
  wind_capital_share       (long_name='Wind capital', unit='% of GDP')
  population               (long_name='Population', unit='millions')
  labour_force             (long_name='Active population', unit='millions')
  unemployment_rate        (long_name='Unemployment rate', unit='fraction')
  oil_use                  (long_name='Primary use of oil', unit='PJ')
  oil_import_price         (long_name='Import price of oil', unit='EUR/GJ')
  oil_emission_factor      (long_name='CO2 from oil', unit='t/TJ')
  coal_use                 (long_name='Primary use of coal', unit='PJ')
  coal_import_price        (long_name='Import price of coal', unit='EUR/GJ')
  coal_emission_factor     (long_name='CO2 from coal', unit='t/TJ')
  gas_use                  (long_name='Primary use of gas', unit='PJ')
  gas_import_price         (long_name='Import price of gas', unit='EUR/GJ')
  gas_emission_factor      (long_name='CO2 from gas', unit='t/TJ')
  wind_use                 (long_name='Wind energy', unit='PJ');

// Assumptions. The data file and a scenario's [parameters] may override them.
parameters
  theta_labour           (long_name='Share of labour in value added', unit='fraction')
  theta_capital          (long_name='Share of private capital in value added', unit='fraction')
  sigma_va               (long_name='Substitution between value added and energy', unit='elasticity')
  sigma_energy           (long_name='Substitution between oil and other energy', unit='elasticity')
  sigma                  (long_name='Substitution over time and with leisure', unit='elasticity')
  survival               (long_name='Probability of surviving a year', unit='fraction')
  leisure_weight         (long_name='Weight of leisure in public choice', unit='ratio')
  dividend_tax_rate      (long_name='Tax rate on distributed profits', unit='fraction')
  interest_tax_rate      (long_name='Tax rate on interest', unit='fraction')
  itc_rate               (long_name='Investment tax credit rate', unit='fraction')
  wind_itc_rate          (long_name='Investment tax credit rate for wind', unit='fraction')
  depreciation_years     (long_name='Fiscal depreciation period', unit='years')
  delta_human            (long_name='Depreciation of human capital', unit='fraction')
  adjustment_cost        (long_name='Adjustment cost in private investment', unit='fraction')
  wind_adjustment_cost   (long_name='Adjustment cost in wind investment', unit='fraction')
  public_adjustment_cost (long_name='Adjustment cost in public investment', unit='fraction')
  wage_curve             (long_name='Response of unemployment to the net real wage', unit='elasticity')
  risk_premium           (long_name='Response of the interest rate to the debt ratio', unit='ratio');

theta_labour = 0.52;
theta_capital = 0.29;
sigma_va = 0.4;
sigma_energy = 0.4;
sigma = 1;
survival = 0.987;
leisure_weight = 0.358;
dividend_tax_rate = 0.112;
interest_tax_rate = 0.2;
itc_rate = 0.005;
wind_itc_rate = 0.005;
depreciation_years = 16;
delta_human = 0;
adjustment_cost = 0.1;
wind_adjustment_cost = 0.1;
public_adjustment_cost = 0.1;
wage_curve = 0;
risk_premium = 0;

// Found by calibration.
parameters
  delta           (long_name='Depreciation of private capital', unit='fraction')
  delta_wind      (long_name='Depreciation of wind capital', unit='fraction')
  delta_public    (long_name='Depreciation of public capital', unit='fraction')
  mu              (long_name='Adjustment cost coefficient of private capital', unit='ratio')
  mu_wind         (long_name='Adjustment cost coefficient of wind capital', unit='ratio')
  mu_public       (long_name='Adjustment cost coefficient of public capital', unit='ratio')
  mu_human        (long_name='Adjustment cost coefficient of human capital', unit='ratio')
  theta_coal      (long_name='Share of coal in non-transport energy', unit='fraction')
  theta_gas       (long_name='Share of gas in non-transport energy', unit='fraction')
  allowance       (long_name='Present value of depreciation allowances', unit='fraction')
  discount_factor (long_name='Discount factor', unit='ratio')
  leisure_taste   (long_name='Taste for leisure', unit='ratio')
  private_share   (long_name='Share of private in all consumption', unit='fraction');

// Base-year values, also found by calibration.
parameters output0 value_added0 energy0 power0 capital0 wind_capital0 public_capital0
  human_capital0 employment0 net_wage0 lambda0 public_consumption0 public_investment0 education0
  vat0 vat_investment0 vat_public_consumption0 vat_public_investment0 vat_education0;

// Set by a scenario: the debt target, its instrument, and each use's share of carbon revenue.
parameters debt_target
  by_spending by_vat by_pit by_cit by_employer_ssc by_employee_ssc by_lump_sum by_transfers
  to_lump_sum to_vat to_pit to_cit to_employer_ssc to_employee_ssc to_itc to_public_investment
  to_education;
