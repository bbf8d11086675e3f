// The real income of five groups, from the poorest up. It acts on nothing else. A dividend is equal
// per head, a targeted transfer goes to the two poorest groups, and the lump-sum tax is levied in
// proportion to income in the baseline. VAT and dearer fuel fall on spending.

model;
  [name='Capital income']
  capital_income = (other_income + debt_rate*public_debt - market_rate*foreign_debt)/demand_price
    + all_investment + clean_investment
    - delta*capital - delta_wind*wind_capital - delta_clean*clean_capital;
  # dearer_fuel = consumption_base/output_base*((oil_cost/home_price - oil_cost_base)*oil_need
    + (coal_cost/home_price - coal_cost_base)*coal_need
    + (gas_cost/home_price - gas_cost_base)*gas_need)/1000;

@#for q in 1:5
  # own_q@{q} = (wage_share_q@{q}*take_home_pay/demand_price + capital_share_q@{q}*capital_income
    + transfer_share_q@{q}*transfers)/100;
  # usual_share_q@{q} = (wage_share_q@{q}*take_home_pay_base
    + capital_share_q@{q}*capital_income_base + transfer_share_q@{q}*transfers_base)/100
    /(take_home_pay_base + capital_income_base + transfers_base);
  [name='Income of group @{q}']
  income_q@{q} = own_q@{q} - usual_share_q@{q}*(lump_sum_tax + dividend) + dividend/5
@#if q <= 2
    + targeted_transfer/(2*demand_price)
@#endif
    - spending_share_q@{q}/100*(vat - vat0)*consumption_base
    - (spending_share_q@{q}/100 - usual_share_q@{q})*dearer_fuel;
@#endfor
end;
