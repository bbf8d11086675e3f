// What only DGEP has: data, assumptions, and results of calibration.

predetermined_variables human_capital flow_trend;

parameters
  consumption_share        (kind='percent', unit='% of GDP', long_name='Private consumption with VAT')
  investment_share         (kind='percent', unit='% of GDP', long_name='Private investment with VAT')
  investment_vat           (kind='percent', unit='% of GDP', long_name='VAT on private investment')
  wind_investment_share    (kind='percent', unit='% of GDP', long_name='Investment in wind with VAT')
  public_consumption_vat   (kind='percent', unit='% of GDP', long_name='VAT on public consumption')
  public_investment_vat    (kind='percent', unit='% of GDP', long_name='VAT on public investment')
  education_share          (kind='percent', unit='% of GDP', long_name='Education with VAT')
  education_vat            (kind='percent', unit='% of GDP', long_name='VAT on education')
  wind_capital_share       (kind='percent', unit='% of GDP', long_name='Wind capital')
  population               (kind='people', unit='millions', long_name='Population')
  leisure_weight         (kind='number', unit='ratio', long_name='Weight of leisure in public choice')
  interest_tax_rate      (kind='fraction', unit='fraction', long_name='Tax rate on interest')
  delta_human            (kind='fraction', unit='fraction', long_name='Depreciation of human capital')
  mu_human        (kind='number', unit='ratio', long_name='Adjustment cost coefficient of human capital')
  discount_factor (kind='number', unit='ratio', long_name='Discount factor')
  leisure_taste   (kind='number', unit='ratio', long_name='Taste for leisure')
  private_share   (kind='fraction', unit='fraction', long_name='Share of private in all consumption');

theta_labour = 0.52;
theta_capital = 0.29;
survival = 0.987;
leisure_weight = 0.358;
interest_tax_rate = 0.2;
delta_human = 0;

// Base-year values.
parameters public_capital0 human_capital0 net_wage0 lambda0 public_consumption0 public_investment0
  education0 vat_investment0 vat_public_consumption0 vat_public_investment0 vat_education0;

// Set by a scenario.
parameters debt_target to_education;
