// Flows that keep their shares of the baseline's GDP.

model;
  [name='Public consumption']
  public_consumption = public_consumption_set/100*flow_trend - by_spending*lever*gdp;
  [name='Income from abroad']
  remittances = remittances_set/100*flow_trend;
end;
