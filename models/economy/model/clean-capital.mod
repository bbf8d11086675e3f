// Each year the share delta_clean of the equipment that burns fuel is renewed, and firms choose how
// much of the new is clean. They look ahead over its life. Haste costs more, since the extra cost
// rises with the share that is chosen. All of this is on top of the baseline, so it may be negative.

model;
  // The gain of a tonne in a year: the tax and the fuel that are saved, less the cost of the equipment.
@#for fuel in ["oil", "coal", "gas"]
  # @{fuel}_usual = (@{fuel}_price_base + @{fuel}_duty)*@{fuel}_need;
  # @{fuel}_saved = (@{fuel}_price + @{fuel}_duty)*@{fuel}_need - rental*@{fuel}_usual;
@#endfor
  [name='Yearly gain of clean equipment']
  yearly_gain = effective_tax + (oil_saved + coal_saved + gas_saved)/co2_if_all_fossil;
  [name='Lifetime gain of clean equipment']
  clean_gain = ((interest_rate + delta_clean)*yearly_gain(+1) + (1 - delta_clean)*clean_gain(+1))
    /(1 + market_rate(+1));

  # chosen_share = (1 - quick_abatement)*clean_gain/(demand_price*backstop_price_set);
  [name='Clean share']
  clean_share(+1) = (1 - delta_clean)*clean_share + delta_clean*chosen_share;
  [name='Extra cost of clean equipment']
  clean_cost(+1) = (1 - delta_clean)*clean_cost
    + delta_clean*chosen_share*clean_gain/(2*demand_price);

  [name='Clean capital']
  G*clean_capital(+1) = (clean_share(+1)*fossil_share*(oil_usual + coal_usual + gas_usual)
    + clean_cost(+1)*gross_co2)/1000/(interest_rate + delta_clean);
  [name='Investment in clean capital']
  clean_investment = G*clean_capital(+1) - (1 - delta_clean)*clean_capital;
end;
