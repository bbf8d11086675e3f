// The country model with short-run demand, clean capital, fuel duties and five income groups. The
// country is a small member of a currency union. Money is at the union's prices, where imports cost
// 1; consumption, investment, public spending, transfers and GDP are volumes. Quantities of a growing
// kind are divided by (1+growth)^t. docs/economy.md describes the model.
//
// A name that ends in _base is the baseline's value in the same year. One that ends in _gap follows
// the logarithm of something over its baseline slowly: each year it closes the share _speed of the way.

@#define country = true
@#define economy = true
@#include "declarations.mod"
@#include "country-declarations.mod"
@#include "economy-declarations.mod"
@#include "country-terms.mod"

@#include "production.mod"
@#include "fuels.mod"
@#include "clean-capital.mod"
@#include "firms.mod"
@#include "investment.mod"
@#include "trade.mod"
@#include "consumers.mod"
@#include "jobs.mod"
@#include "government.mod"
@#include "budget.mod"
@#include "abroad.mod"
@#include "closure.mod"
@#include "country-flows.mod"
@#include "income-groups.mod"

@#include "country-baseline.mod"
@#include "economy-baseline.mod"
