// What the country and economy models add. use='internal' keeps a name out of the results and of [shocks].

var
  abatement       (kind='fraction', unit='fraction', long_name='Share of emissions abated')
  abatement_cost  (kind='money', unit='bn EUR', long_name='Cost of abatement')
  gross_co2       (kind='emissions', unit='Mt', long_name='CO2 before abatement')
  primary_balance (kind='money', unit='bn EUR', long_name='Primary balance')
  remittances     (kind='money', unit='bn EUR', long_name='Net income from abroad')
  debt_rate       (kind='fraction', unit='fraction', long_name='Real interest rate on public debt')
  oil_ratio       (use='internal', kind='growing_index', unit='index', long_name='Need for oil')
  coal_ratio      (use='internal', kind='growing_index', unit='index', long_name='Need for coal')
  gas_ratio       (use='internal', kind='growing_index', unit='index', long_name='Need for gas');

@#ifndef economy
var wage_norm (use='internal', kind='number', unit='log', long_name='Wage that workers have got used to');
predetermined_variables wage_norm;
@#endif

// Further keys of [shocks].
varexo
  backstop_price_set     (kind='number', unit='EUR/t', long_name='Backstop price')
  debt_interest_rate_set (follows='debt_interest_rate', kind='fraction', unit='fraction', long_name='Real interest rate on public debt')
  public_consumption_set (kind='percent', unit='% of GDP', long_name='Public consumption')
  public_investment_set  (kind='percent', unit='% of GDP', long_name='Public investment');

// The baseline backs these out, and a scenario takes them as given.
varexo
  labour_efficiency  (kind='growing_index', unit='index', long_name='Labour efficiency')
  fossil_share       (kind='fraction', unit='fraction', long_name='Fossil share of fuels in the baseline')
  leisure_taste      (kind='number', unit='ratio', long_name='Taste for leisure')
  discount_factor    (kind='number', unit='ratio', long_name='Discount factor')
  investment_premium (kind='fraction', unit='fraction', long_name='Premium on private investment')
  wind_premium       (kind='fraction', unit='fraction', long_name='Premium on investment in clean power')
  public_capital0    (use='internal', kind='money', unit='bn EUR', long_name='Public capital in the baseline')
@#ifndef economy
  net_wage0          (use='internal', kind='wage', unit='per million workers', long_name='Net wage in the baseline')
@#endif
  debt_ratio0        (use='internal', kind='percent', unit='% of GDP', long_name='Debt ratio in the baseline')
  debt_target        (use='internal', kind='percent', unit='% of GDP', long_name='Debt ratio to hold');

// The program sets these from a scenario's [debt].
varexo
  has_package    (use='internal', kind='number', unit='0 or 1', long_name='Whether there is a budget package')
  package_size   (use='internal', kind='percent', unit='% of GDP', long_name='Budget package')
  package_weight (use='internal', kind='number', unit='ratio', long_name='One over the base of the instrument in the baseline')
  debt_drift     (use='internal', kind='percent', unit='% of GDP', long_name='Yearly change of a debt ratio that stays');

// The projections. The program works out those that follow none directly.
varexo
  working_age         (follows='working_age_population', use='internal', kind='number', unit='any', long_name='Working-age population')
  ageing_cost         (follows='ageing_cost', use='internal', kind='percent', unit='% of GDP', long_name='Cost of ageing')
  projected_emissions (follows='emissions', use='internal', kind='emissions', unit='Mt', long_name='Projected emissions')
  gdp_index           (use='internal', kind='growing_index', unit='index', long_name='Projected GDP')
  projected_balance   (use='internal', kind='percent', unit='% of GDP', long_name='Projected primary balance, with ageing')
  debt_is_held        (use='internal', kind='number', unit='0 or 1', long_name='Whether the baseline holds the debt ratio');

// A parameter with no value, here or in the base year, is a required row of the data file.
parameters
  capital_formation_share (kind='percent', unit='% of GDP', long_name='Capital formation, private and public')
  trade_balance_share     (kind='percent', unit='% of GDP', long_name='Trade balance')
  clean_power             (kind='number', unit='TWh', long_name='Nuclear and renewable power')
  base_growth             (projection='growth', kind='fraction', unit='fraction', long_name='Growth of real GDP')
  base_emissions          (projection='emissions', kind='emissions', unit='Mt', long_name='CO2 from energy')
  base_primary_balance    (projection='primary_balance', kind='percent', unit='% of GDP', long_name='Primary balance')
  base_debt_rate          (projection='debt_interest_rate', kind='fraction', unit='fraction', long_name='Real interest rate on public debt')
  base_working_age        (projection='working_age_population', kind='number', unit='any', long_name='Working-age population')
  base_ageing_cost        (projection='ageing_cost', kind='percent', unit='% of GDP', long_name='Cost of ageing')
  debt_hold_year          (kind='year', unit='year', long_name='Year from which the baseline holds the debt ratio')
  theta_public            (kind='fraction', unit='fraction', long_name='Elasticity of value added to public capital')
  delta_capital           (kind='fraction', unit='fraction', long_name='Depreciation of private capital')
  clean_power_price       (kind='number', unit='EUR/MWh', long_name='Price of clean power')
  backstop_price          (kind='number', unit='EUR/t', long_name='Backstop price')
  labour_elasticity       (kind='number', unit='elasticity', long_name='Elasticity of labour supply')
@#ifndef economy
  wage_adaptation         (kind='fraction', unit='fraction', long_name='Yearly adaptation of the wage norm')
@#endif
  emission_scale          (kind='number', unit='ratio', long_name='Scale of the emission factors');

parameters investment0 wind_investment0;

// Assumptions. The data file and a scenario's [parameters] may override them.
base_working_age = 1;
base_ageing_cost = 0;
foreign_debt_share = 0;
transfers_share = 15;
debt_hold_year = 2050;
interest_rate = growth + 0.03;
theta_public = 0.1;
delta_capital = 0.05;
delta_wind = 0.05;
delta_public = 0.04;
clean_power_price = 60;
backstop_price = 500;
survival = 0.975;
labour_elasticity = 0.5;
@#ifndef economy
wage_adaptation = 0.2;
@#endif
oil_emission_factor = 72.6;
coal_emission_factor = 90.193;
gas_emission_factor = 55.82;
