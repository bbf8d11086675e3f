// A share of wages and transfers is spent as it comes, and so is all of a targeted transfer. The
// rest goes to savers of perpetual youth, who move slowly towards their plan.

model;
  # take_home = (1 - pit)*(1 - employee_ssc);
  # take_home_pay = take_home*wage_bill;
  # labour_income = take_home_pay + demand_price*(transfers - lump_sum_tax);
  # other_income = (1 - dividend_tax)*cash_flow + remittances;
  # targeted_transfer = to_targeted*carbon_revenue;
  # shop_price = (1 + vat)*demand_price;

  [name='Human wealth']
  human_wealth = (1 - hand_to_mouth)*labour_income + survival*G*human_wealth(+1)/net_return;
  [name='Propensity to consume']
  1/propensity = 1 + survival*discount_factor^sigma
    *(net_return*consumer_price/consumer_price(+1))^(sigma - 1)/propensity(+1);
  [name='Planned consumption']
  shop_price*planned_consumption
    = propensity*(human_wealth + firm_value + (1 + market_rate)*(public_debt - foreign_debt));
  [name='Savers follow their plan']
  consumption_gap = (1 - consumption_speed)*consumption_gap(-1)
    + consumption_speed*log(planned_consumption/planned_consumption_base);
  [name='Consumption']
  consumption = planned_consumption_base*exp(consumption_gap)
    + (hand_to_mouth*labour_income + targeted_transfer)/shop_price;

  // Not imposed: the other equations imply it by Walras' law, so it is checked on every solution.
  [name='Household budget', role='household_budget']
  G*public_debt(+1) + (1 + market_rate)*foreign_debt + shop_price*consumption
    = G*foreign_debt(+1) + (1 + debt_rate)*public_debt + other_income + labour_income
    + targeted_transfer;
end;
