// DGEP, a dynamic general equilibrium model of Portugal, after Pereira and Pereira (2012).
// Numbers in brackets are that paper's equation numbers. A period is a year, and stocks are dated
// at its start. Quantities of the kinds money, energy and emissions are divided by (1+growth)^t
// here, and are reported in levels. docs/model.md says which names an edited model must keep.

@#include "declarations.mod"
@#include "dgep-parameters.mod"

model;
  # G = 1 + growth;
  // Households and the government discount at the interest rate after tax.
  # net_rate = (1 - interest_tax)*market_rate;
  # net_return = 1 + (1 - interest_tax(+1))*market_rate(+1);

  // What the equations that are shared with the country model stand for here.
  # skill = human_capital;
  # skill0 = human_capital0;
  # theta_public = 1 - theta_labour - theta_capital;
  # oil_ratio = oil/oil_use;
  # coal_ratio = coal/coal_use;
  # gas_ratio = gas/gas_use;
  # energy_bill = fuel_bill;
  # capital_return = 1 + market_rate(+1);
  # wind_return = 1 + market_rate(+1);
  # debt_rate = market_rate;
end;

@#include "production.mod"
@#include "firms.mod"
@#include "households.mod"
@#include "government.mod"
@#include "public-choice.mod"
@#include "abroad.mod"
@#include "closure.mod"
@#include "calibration.mod"
