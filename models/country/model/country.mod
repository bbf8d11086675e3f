// DGEP for any country: growth is projected, public spending is set by policy, and emissions can be
// abated to zero. Quantities of a growing kind are divided by (1+growth)^t, where growth is the last
// projected rate. docs/country.md describes the model, and docs/model.md how to edit it.

@#define country = true
@#include "declarations.mod"
@#include "country-declarations.mod"
@#include "country-terms.mod"

model;
  # energy_bill = fuel_bill + abatement_cost;
  # to_targeted = 0;
end;

@#include "production.mod"
@#include "abatement.mod"
@#include "firms.mod"
@#include "households.mod"
@#include "government.mod"
@#include "abroad.mod"
@#include "closure.mod"
@#include "country-flows.mod"

model;
  [name='Primary balance']
  primary_balance = tax_revenue - public_consumption - public_investment - transfers;
end;

@#include "country-baseline.mod"
