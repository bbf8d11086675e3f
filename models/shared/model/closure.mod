// Equations that take turns. The program swaps them by role, in the years that a scenario implies.

@#ifdef economy
@#define yardstick = "debt_guide"
@#else
@#define yardstick = "gdp"
@#endif

model;
  // One constant adjustment brings debt to its target; from then on it is held there year by year.
  [name='Debt anchor', role='debt_anchor']
  100*public_debt(+1)/@{yardstick}(+1) = debt_target;
  [name='Constant adjustment', role='constant_adjustment']  // [32]
  adjustment = adjustment(+1);

@#ifdef country
  // Free debt: nothing adjusts until the debt year, and the ratio then stays where it has got to.
  [name='No adjustment', role='no_adjustment']
  adjustment = 0;
  [name='Debt stays', role='debt_stays']
  100*public_debt(+1)/@{yardstick}(+1) - 100*public_debt/@{yardstick} = debt_drift;
@#else
  // Transfers and the like grow as in the baseline for a century, and with human capital afterwards.
  [name='Flows follow human capital', role='flows_follow_growth']
  flow_trend(+1) = flow_trend*human_capital(+1)/human_capital;
  [name='Flows follow the baseline', role='flows_on_trend']
  flow_trend(+1) = base_gdp;

  [name='Public consumption: fixed level', role='fixed_public_consumption']
  public_consumption = public_consumption0*flow_trend/base_gdp;
  [name='Public investment: fixed level', role='fixed_public_investment']
  chosen_public_investment = public_investment0*flow_trend/base_gdp;
  [name='Education: fixed level', role='fixed_education']
  chosen_education = education0*flow_trend/base_gdp;
@#endif

  // With a cap or a target the carbon tax is an unknown.
  [name='Emission limit', role='emission_limit']
  emission_limit_set = co2;
  [name='Carbon tax before the target year', role='tax_before_target']
  carbon_tax = carbon_tax(+1);
  [name='Carbon tax after the limit', role='tax_after_limit']
  carbon_tax = carbon_tax(-1);
end;
