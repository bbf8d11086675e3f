// Of the energy that a fuel would supply, the baseline's fossil share is fossil; the rest is clean, at
// the base year's price. Policy abates a part of the fossil share, at a marginal cost that rises in a
// straight line to the backstop price. Each fuel is solved over its base-year use, which may be 0.

// The user's edit: abatement costs more than firms plan for, and a new variable reports on it.
parameters overrun;
overrun = 0.25;
var abated;

model;
  [name='Emissions abated']
  abated = gross_co2 - co2;
  # cost_per_tonne = (1 + overrun)*backstop_price_set*abatement^2/2;
@#for fuel in ["oil", "coal", "gas"]
  # @{fuel}_need = @{fuel}_use*@{fuel}_ratio;
  # @{fuel}_co2 = emission_scale*@{fuel}_emission_factor/1000;
  # @{fuel}_blend = fossil_share*@{fuel}_price + (1 - fossil_share)*@{fuel}_import_price;
  # @{fuel}_cost = @{fuel}_blend
    + fossil_share*@{fuel}_co2*(carbon_tax*(1 - abatement) + cost_per_tonne);
  [name='Fossil @{fuel}']
  @{fuel} = fossil_share*(1 - abatement)*@{fuel}_need;
@#endfor

  [name='Oil demand']
  oil_import_price*energy_income/energy0*oil_ratio^(rho_energy - 1)/(oil_term + power_term) = oil_cost;
  [name='Coal demand']
  coal_import_price*power_income/power0 = coal_cost*coal_ratio;
  [name='Gas demand']
  gas_import_price*power_income/power0 = gas_cost*gas_ratio;
  [name='Fuel bill']
  fuel_bill = (oil_blend*oil_need + coal_blend*coal_need + gas_blend*gas_need)/1000;

  [name='Emissions before abatement']
  gross_co2 = fossil_share*(oil_co2*oil_need + coal_co2*coal_need + gas_co2*gas_need);
  [name='Emissions']
  co2 = (1 - abatement)*gross_co2;
  [name='Cost of abatement']
  abatement_cost = cost_per_tonne*gross_co2/1000;

  [name='Abatement', role='abatement']
  abatement = min(1, carbon_tax/backstop_price_set);
  // Under a limit of 0 any tax from the backstop price up would do. This picks the lowest.
  [name='Abatement under a limit', role='abatement_under_limit']
  abatement = carbon_tax/backstop_price_set;
end;
