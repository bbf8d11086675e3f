// In DGEP the government consumes for the households' good, and invests in infrastructure and
// education for the revenue that they bring. lambda is what public money is worth to it.

model;
  [name='Public consumption: optimal level', role='optimal_public_consumption']  // [33]
  lambda = (1 - private_share)*(consumption*leisure^leisure_weight/public_consumption)^private_share;

  [name='Public investment: optimal level', role='optimal_public_investment', mcp='chosen_public_investment > 0']  // [34]
  lambda*net_return = q_public_capital(+1)*(1 - 2*mu_public*chosen_public_investment/public_capital);
  [name='Shadow price of public capital']  // [35]
  q_public_capital = lambda*(dividend_tax*(1 - cit) + cit)*theta_public*va_income/public_capital
    + q_public_capital(+1)/net_return
      *(1 - delta_public + mu_public*(public_investment/public_capital)^2);

  [name='Human capital accumulation']  // [31]
  G*human_capital(+1) = (1 - delta_human)*human_capital + education
    - mu_human*education^2/human_capital;
  [name='Education: optimal level', role='optimal_education', mcp='chosen_education > 0']  // [36]
  lambda*net_return = q_human_capital(+1)*(1 - 2*mu_human*chosen_education/human_capital);
  [name='Shadow price of human capital']  // [37]
  q_human_capital = lambda*(employer_ssc + employee_ssc + pit*(1 - employee_ssc))*wage*employment
    + q_human_capital(+1)/net_return*(1 - delta_human + mu_human*(education/human_capital)^2);

  [name='Value of public money']
  lambda = lambda0*(1 + by_spending*adjustment);
  [name='Education']
  education = chosen_education + to_education*carbon_revenue/(1 + vat_education);
end;
