// A small open economy: it borrows at the world rate. Public debt may carry a premium.

model;
@#ifndef economy
  [name='Trade deficit']  // [39]
  trade_deficit = consumption + all_investment + public_consumption + public_investment + education
    + energy_bill - output;
@#endif
  [name='Foreign debt']  // [40]
  G*foreign_debt(+1) = (1 + market_rate)*foreign_debt + trade_deficit - remittances;
  [name='Interest rate']
@#ifdef country
  market_rate = interest_rate_set;
  [name='Interest rate on public debt']
  debt_rate = debt_interest_rate_set + risk_premium*(debt_ratio - debt_ratio0)/100;

@#ifndef economy
  // Net of energy and abatement at base-year prices, as in national accounts.
  [name='GDP']
  gdp = output + vat0*consumption - abatement_cost
    - (oil_import_price*oil_need + coal_import_price*coal_need + gas_import_price*gas_need)/1000;
@#endif
@#else
  market_rate = interest_rate_set + risk_premium*(debt_ratio - public_debt_share)/100;

  // At base-year VAT rates, without the carbon tax, and gross of imported fuel as in the paper.
  [name='GDP']
  gdp = output + vat0*consumption + vat_investment0*all_investment
    + vat_public_consumption0*public_consumption + vat_public_investment0*public_investment
    + vat_education0*education;
@#endif
end;
