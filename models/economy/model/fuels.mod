// Of the energy that a fuel would supply, the baseline's fossil share is fossil. Clean capital
// replaces a part of that, and saves the fuel and its duty. Another part is abated at once. Users
// adapt to a fuel's cost slowly. PJ times EUR/GJ, and Mt times EUR/t, are millions of euros.

model;
  # coal_duty = 0;
  # gas_duty = 0;
  # quick_share = quick_abatement*effective_tax/(demand_price*backstop_price_set);
  // What a year of clean equipment costs, over what it cost in the baseline.
  # rental = demand_price*(market_rate + delta_clean)/(interest_rate + delta_clean);
  # cost_per_tonne = effective_tax*(1 - clean_share - quick_share/2) + rental*clean_cost;

@#for fuel in ["oil", "coal", "gas"]
  # @{fuel}_need = @{fuel}_use*@{fuel}_ratio;
  # @{fuel}_co2 = emission_scale*@{fuel}_emission_factor/1000;
  # @{fuel}_blend = (1 - fossil_share)*@{fuel}_import_price
    + fossil_share*(1 - clean_share)*@{fuel}_price;
  # @{fuel}_adapted = @{fuel}_cost_base*exp(@{fuel}_gap);
  [name='Cost of @{fuel}']
  @{fuel}_cost = @{fuel}_blend + (1 - fossil_share*clean_share)*@{fuel}_duty
    + fossil_share*clean_share*rental*(@{fuel}_price_base + @{fuel}_duty)
    + fossil_share*@{fuel}_co2*cost_per_tonne;
  [name='Adapting to the cost of @{fuel}']
  @{fuel}_gap = (1 - fuel_speed)*@{fuel}_gap(-1)
    + fuel_speed*log(@{fuel}_cost/(home_price*@{fuel}_cost_base));
  [name='Fossil @{fuel}']
  @{fuel} = fossil_share*(1 - abatement)*@{fuel}_need;
@#endfor

  [name='Oil demand']
  (oil_import_price + oil_duty)*energy_income/energy0*oil_ratio^(rho_energy - 1)
    /(oil_term + power_term) = oil_adapted;
  [name='Coal demand']
  coal_import_price*power_income/power0 = coal_adapted*coal_ratio;
  [name='Gas demand']
  gas_import_price*power_income/power0 = gas_adapted*gas_ratio;
  [name='Fuel bill']
  fuel_bill = (oil_blend*oil_need + coal_blend*coal_need + gas_blend*gas_need)/1000;
  [name='Fuel duty']
  fuel_duty = (1 - fossil_share*clean_share)*oil_duty*oil_need/1000;

  # co2_if_all_fossil = oil_co2*oil_need + coal_co2*coal_need + gas_co2*gas_need;
  [name='Emissions before abatement']
  gross_co2 = fossil_share*co2_if_all_fossil;
  [name='Abatement']
  abatement = clean_share + quick_share;
  [name='Emissions']
  co2 = (1 - abatement)*gross_co2;
  [name='Cost of quick abatement']
  demand_price*abatement_cost = effective_tax*quick_share/2*gross_co2/1000;

  // A tax above the one that abates all that is left does no more.
  [name='Effective carbon tax', role='abatement']
  effective_tax
    = min(carbon_tax, (1 - clean_share)*demand_price*backstop_price_set/quick_abatement);
  // Under a limit of 0 any higher tax would do too. This picks the lowest.
  [name='Effective carbon tax under a limit', role='abatement_under_limit']
  effective_tax = carbon_tax;
end;
