// Demand sets output in the short run. The government buys the home good, and a fixed share of
// private demand is imported. Prices follow costs slowly, and trade follows prices slowly.

model;
  # import_content = import_share/(100 + import_share);
  # demand = consumption + all_investment + clean_investment + abatement_cost;
  [name='Market for the home good']
  output = public_consumption + public_investment + (1 - import_content)*demand + exports;
  [name='Trade deficit']
  trade_deficit = import_content*demand + fuel_bill - home_price*exports;

  // Exports are net of their own import content, and include the sales that are won from imports.
  [name='Exports']
  (exports - exports_base)/trade_elasticity = -(exports_base + import_content*demand_base)*trade_gap;
  [name='Trade adapts to prices']
  trade_gap = (1 - trade_speed)*trade_gap(-1) + trade_speed*log(home_price);

  // The part of a fuel's cost to which its users have not adapted is passed on at once.
  [name='Price of the home good']
  home_price = exp(price_gap) + ((oil_cost - home_price*oil_adapted)*oil_need
    + (coal_cost - home_price*coal_adapted)*coal_need
    + (gas_cost - home_price*gas_adapted)*gas_need)/1000/output;
  [name='Prices adapt to costs']
  price_gap = (1 - price_speed)*price_gap(-1) + price_speed*log(marginal_cost);
  [name='Price of private demand']
  demand_price = (1 - import_content)*home_price + import_content;
  [name='Consumer prices']
  consumer_price = demand_price*(1 + vat)/(1 + vat0);

  // Net of fuel and abatement at base-year prices, as in national accounts.
  [name='GDP']
  gdp = output + vat0*consumption - abatement_cost - (1 - fossil_share*clean_share)
    *(oil_import_price*oil_need + coal_import_price*coal_need + gas_import_price*gas_need)/1000;
end;
