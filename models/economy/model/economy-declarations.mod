// What only the economy model has.

var
  hours            (kind='people', unit='millions', long_name='Hours worked, in full-time jobs')
  home_price       (kind='index', unit='index', long_name='Price of the home good')
  consumer_price   (kind='index', unit='index', long_name='Consumer prices')
  clean_share      (kind='fraction', unit='fraction', long_name='Share of fossil fuel replaced by clean capital')
  clean_investment (kind='money', unit='bn EUR', long_name='Investment in clean capital')
  clean_capital    (kind='money', unit='bn EUR', long_name='Clean capital')
  fuel_duty        (kind='money', unit='bn EUR', long_name='Fuel duty')
  income_q1        (kind='money', unit='bn EUR', long_name='Real income of the poorest fifth')
  income_q2        (kind='money', unit='bn EUR', long_name='Real income of the second fifth')
  income_q3        (kind='money', unit='bn EUR', long_name='Real income of the middle fifth')
  income_q4        (kind='money', unit='bn EUR', long_name='Real income of the fourth fifth')
  income_q5        (kind='money', unit='bn EUR', long_name='Real income of the richest fifth');

var
  demand_price        (use='internal', kind='index', unit='index', long_name='Price of private demand')
  marginal_cost       (use='internal', kind='index', unit='index', long_name='Marginal cost')
  exports             (use='internal', kind='money', unit='bn EUR', long_name='Exports, net of their import content')
  planned_investment  (use='internal', kind='money', unit='bn EUR', long_name='Planned investment')
  investment_ratio    (use='internal', kind='index', unit='index', long_name='Investment over its baseline')
  planned_consumption (use='internal', kind='money', unit='bn EUR', long_name='Planned consumption of savers')
  planned_leisure     (use='internal', kind='people', unit='millions', long_name='Planned leisure')
  capital_income      (use='internal', kind='money', unit='bn EUR', long_name='Real capital income')
  debt_guide          (use='internal', kind='money', unit='bn EUR', long_name='Smoothed GDP at current prices')
  effective_tax       (use='internal', kind='number', unit='EUR/t', long_name='Carbon tax that guides abatement')
  yearly_gain         (use='internal', kind='number', unit='EUR/t', long_name='Yearly gain of clean equipment')
  clean_gain          (use='internal', kind='number', unit='EUR/t', long_name='Lifetime gain of clean equipment')
  clean_cost          (use='internal', kind='number', unit='EUR/t', long_name='Extra cost of clean equipment, per tonne of all fuel')
  slack               (use='internal', kind='number', unit='log', long_name='Idle hours over the baseline')
  wage_change         (use='internal', kind='number', unit='log', long_name='Wage over the baseline')
  trade_gap           (use='internal', kind='number', unit='log', long_name='Price that trade has adapted to')
  price_gap           (use='internal', kind='number', unit='log', long_name='Cost that prices have adapted to')
  consumption_gap     (use='internal', kind='number', unit='log', long_name='Consumption of savers over the baseline')
  participation_gap   (use='internal', kind='number', unit='log', long_name='Leisure over the baseline')
  guide_gap           (use='internal', kind='number', unit='log', long_name='Smoothed GDP over the baseline');

@#for fuel in ["oil", "coal", "gas"]
var
  @{fuel}_cost (use='internal', kind='fuel_price', unit='EUR/GJ', long_name='Cost of @{fuel} to its user')
  @{fuel}_gap  (use='internal', kind='number', unit='log', long_name='Cost of @{fuel} that users have adapted to');
varexo
  @{fuel}_cost_base  (use='internal', kind='fuel_price', unit='EUR/GJ', long_name='Cost of @{fuel} in the baseline')
  @{fuel}_price_base (follows='@{fuel}_import_price', use='internal', kind='fuel_price', unit='EUR/GJ', long_name='Price of @{fuel} in the baseline');
@#endfor

predetermined_variables clean_share clean_cost clean_capital;

varexo
  exports_base             (use='internal', kind='money', unit='bn EUR', long_name='Exports in the baseline')
  demand_base              (use='internal', kind='money', unit='bn EUR', long_name='Private demand in the baseline')
  output_base              (use='internal', kind='money', unit='bn EUR', long_name='Output in the baseline')
  consumption_base         (use='internal', kind='money', unit='bn EUR', long_name='Consumption in the baseline')
  planned_consumption_base (use='internal', kind='money', unit='bn EUR', long_name='Consumption of savers in the baseline')
  planned_investment_base  (use='internal', kind='money', unit='bn EUR', long_name='Investment in the baseline')
  planned_leisure_base     (use='internal', kind='people', unit='millions', long_name='Leisure in the baseline')
  wage_base                (use='internal', kind='wage', unit='per million workers', long_name='Wage in the baseline')
  take_home_pay_base       (use='internal', kind='money', unit='bn EUR', long_name='Net wages in the baseline')
  capital_income_base      (use='internal', kind='money', unit='bn EUR', long_name='Capital income in the baseline')
  transfers_base           (use='internal', kind='money', unit='bn EUR', long_name='Transfers in the baseline')
  guide_is_exact           (use='internal', kind='number', unit='0 or 1', long_name='Whether the debt year is still to pass');

// Assumptions. The data file and a scenario's [parameters] may override them.
parameters
  import_share        (kind='percent', unit='% of GDP', long_name='Imports')
  trade_elasticity    (kind='number', unit='elasticity', long_name='Response of trade to the home price')
  hand_to_mouth       (kind='fraction', unit='fraction', long_name='Share of wages and transfers that is spent at once')
  wage_rigidity       (kind='number', unit='ratio', long_name='Rise in idle hours that slows wages by one point')
  wage_indexation     (kind='fraction', unit='fraction', long_name='Indexation of wages to consumer prices')
  quick_abatement     (kind='fraction', unit='fraction', long_name='Share of abatement that needs no capital')
  delta_clean         (kind='fraction', unit='fraction', long_name='Yearly renewal of equipment that uses fuel')
  oil_duty            (kind='fuel_price', unit='EUR/GJ', long_name='Duty on oil')
  trade_speed         (kind='fraction', unit='fraction', long_name='Yearly adjustment of trade')
  price_speed         (kind='fraction', unit='fraction', long_name='Yearly adjustment of prices')
  consumption_speed   (kind='fraction', unit='fraction', long_name='Yearly adjustment of consumption')
  fuel_speed          (kind='fraction', unit='fraction', long_name='Yearly adjustment of fuel use')
  jobs_speed          (kind='fraction', unit='fraction', long_name='Yearly adjustment of jobs')
  investment_speed    (kind='fraction', unit='fraction', long_name='Yearly adjustment of investment')
  participation_speed (kind='fraction', unit='fraction', long_name='Yearly adjustment of the labour force')
  debt_speed          (kind='fraction', unit='fraction', long_name='Yearly adjustment of the guide for debt');

import_share = 45;
trade_elasticity = 1.8;
hand_to_mouth = 0.3;
wage_rigidity = 3;
wage_indexation = 0.5;
quick_abatement = 0.25;
delta_clean = 0.07;
oil_duty = 8;
trade_speed = 0.35;
price_speed = 0.35;
consumption_speed = 0.5;
fuel_speed = 0.25;
jobs_speed = 0.35;
investment_speed = 0.5;
participation_speed = 0.2;
debt_speed = 0.1;

// Each fifth's share of wages, capital income, transfers and spending, from the poorest up.
@#define wage_shares = [4, 10, 17, 26, 43]
@#define capital_shares = [4, 8, 13, 20, 55]
@#define spending_shares = [11, 15, 19, 23, 32]
@#for q in 1:5
parameters
  wage_share_q@{q}     (kind='percent', unit='%', long_name='Share of group @{q} in wages')
  capital_share_q@{q}  (kind='percent', unit='%', long_name='Share of group @{q} in capital income')
  transfer_share_q@{q} (kind='percent', unit='%', long_name='Share of group @{q} in transfers')
  spending_share_q@{q} (kind='percent', unit='%', long_name='Share of group @{q} in spending');
wage_share_q@{q} = @{wage_shares[q]};
capital_share_q@{q} = @{capital_shares[q]};
transfer_share_q@{q} = 20;
spending_share_q@{q} = @{spending_shares[q]};
@#endfor

// Found by calibration; and the share of carbon revenue that a scenario gives to the two poorest groups.
parameters base_vat (kind='money', unit='bn EUR', long_name='VAT without the duty on oil') to_targeted;
