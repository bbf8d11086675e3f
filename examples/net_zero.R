# Runs dgep from R, through the Python package. RETICULATE_PYTHON names the Python that has it.
library(reticulate)
dgep <- import("dgep", convert = FALSE)

# This works with any version of pandas, which reticulate's own conversion does not.
as_frame <- function(frame) {
  columns <- lapply(py_to_r(frame$to_dict("list")), unlist)
  data.frame(columns, row.names = unlist(py_to_r(frame$index$tolist())), check.names = FALSE)
}

result <- dgep$run("net-zero", set = list(data = "germany-2024"))
paths <- as_frame(result$paths)
change <- as_frame(result$change)

years <- c("2030", "2040", "2050")
print(data.frame(
  co2_mt = round(paths[years, "co2"], 1),
  carbon_price = round(paths[years, "carbon_tax"]),
  gdp_pct = round(change[years, "gdp"], 2),
  row.names = years
))
stopifnot(abs(paths["2050", "co2"]) < 1e-6, paths["2040", "co2"] == py_to_r(result$value("co2@2040")))
