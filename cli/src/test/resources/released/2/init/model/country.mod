// DGEP for any country: growth is projected, public spending is set by policy, and emissions can be
// abated to zero. Quantities of a growing kind are divided by (1+growth)^t, where growth is the last
// projected rate. docs/country.md describes the model, and docs/model.md how to edit it.

@#define country = true
@#include "declarations.mod"
@#include "country-declarations.mod"

model;
  # G = 1 + growth;
  # net_rate = debt_rate;
  # net_return = 1 + market_rate(+1);

  // What the equations that are shared with DGEP stand for here.
  # skill = labour_efficiency;
  # skill0 = 1;
  # energy_bill = fuel_bill + abatement_cost;
  # capital_return = 1 + market_rate(+1) + investment_premium;
  # wind_return = 1 + market_rate(+1) + wind_premium;
  # flow_trend = base_gdp*gdp_index;
  # workforce = labour_force*working_age/base_working_age;
  # population = (1 + labour_elasticity)*workforce;
  # chosen_public_investment = public_investment_set/100*flow_trend;

  // Education is part of public consumption, and only private consumption bears VAT.
@#for item in ["education", "interest_tax", "vat_investment", "vat_public_consumption", \\
    "vat_public_investment", "vat_education"]
  # @{item} = 0;
@#endfor
end;

@#include "production.mod"
@#include "abatement.mod"
@#include "firms.mod"
@#include "households.mod"
@#include "government.mod"
@#include "abroad.mod"
@#include "closure.mod"

model;
  [name='Public consumption']
  public_consumption = public_consumption_set/100*flow_trend - by_spending*adjustment*gdp;
  [name='Primary balance']
  primary_balance = tax_revenue - public_consumption - public_investment - transfers;
  [name='Income from abroad']
  remittances = remittances_set/100*flow_trend;
end;

@#include "country-baseline.mod"
