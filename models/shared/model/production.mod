// Output combines value added with energy. Energy combines oil with non-transport energy ("power"),
// which is made from wind capital, coal and gas. Each input earns its marginal product.

model;
@#ifndef economy
  // Firms sell at cost, the one good is the unit of account, and all jobs are full-time.
  # marginal_cost = 1;
  # hours = employment;

@#endif
  // The program defines the two macro flags when an elasticity is 1, where the CES form is 0/0.
  // The exponential is then the first term of its series in rho, and 1 at an elasticity of exactly 1.
  # rho_va = 1 - 1/sigma_va;
  # va_term = value_added0/output0*(value_added/value_added0)^rho_va;
  # energy_term = energy0/output0*(energy_efficiency*energy/energy0)^rho_va;
  [name='Output']  // [1]
@#ifdef cobb_douglas_va
  output = productivity*output0*(value_added/value_added0)^(value_added0/output0)
    *(energy_efficiency*energy/energy0)^(energy0/output0)
    *exp(rho_va/2*value_added0*energy0/output0^2
      *log(value_added/value_added0*energy0/(energy_efficiency*energy))^2);
@#else
  output = productivity*output0*(va_term + energy_term)^(1/rho_va);
@#endif

  [name='Value added']  // [2]
  value_added = value_added0*(hours*skill/(employment0*skill0))^theta_labour
    *(capital/capital0)^theta_capital*(public_capital/public_capital0)^theta_public;

  # rho_energy = 1 - 1/sigma_energy;
  # oil_term = (1 - power0/energy0)*oil_ratio^rho_energy;
  # power_term = power0/energy0*(power/power0)^rho_energy;
  [name='Energy']  // [9]
@#ifdef cobb_douglas_energy
  energy = energy0*oil_ratio^(1 - power0/energy0)*(power/power0)^(power0/energy0)
    *exp(rho_energy/2*(1 - power0/energy0)*power0/energy0*log(oil_ratio*power0/power)^2);
@#else
  energy = energy0*(oil_term + power_term)^(1/rho_energy);
@#endif

  # theta_wind = 1 - theta_coal - theta_gas;
  [name='Non-transport energy']  // [15]
  power = power0*(wind_capital/wind_capital0)^theta_wind*coal_ratio^theta_coal
    *gas_ratio^theta_gas;

  // What each nest earns: its quantity times its marginal product.
  # va_income = output*va_term/(va_term + energy_term);
  # energy_income = output*energy_term/(va_term + energy_term);
  # oil_income = energy_income*oil_term/(oil_term + power_term);
  # power_income = energy_income*power_term/(oil_term + power_term);

  [name='Wind energy']
  wind = wind_use*wind_capital/wind_capital0;

@#ifndef country
  // PJ times EUR/GJ, and Mt times EUR/t, are millions of euros.
  [name='Oil demand']  // [12]
  1000*oil_income = (oil_price + oil_emission_factor/1000*carbon_tax)*oil;
  [name='Coal demand']  // [13]
  1000*theta_coal*power_income = (coal_price + coal_emission_factor/1000*carbon_tax)*coal;
  [name='Gas demand']  // [14]
  1000*theta_gas*power_income = (gas_price + gas_emission_factor/1000*carbon_tax)*gas;
  [name='Fuel bill']  // [10]
  fuel_bill = (oil_price*oil + coal_price*coal + gas_price*gas)/1000;
  [name='Emissions']  // [11]
  co2 = (oil_emission_factor*oil + coal_emission_factor*coal + gas_emission_factor*gas)/1000;
@#endif
  [name='Carbon revenue']  // [19]
  carbon_revenue = carbon_tax*co2/1000;

  [name='Wage bill']
  wage_bill = wage*hours*skill;
  [name='Labour demand']  // [6]
  (1 + employer_ssc)*wage_bill = marginal_cost*theta_labour*va_income;
end;
