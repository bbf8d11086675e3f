# Prints a run's change in GDP and emissions: Rscript read_results.R out/co2-tax
# It needs the package arrow: install.packages("arrow")
folder <- commandArgs(trailingOnly = TRUE)[1]
paths <- as.data.frame(arrow::read_feather(file.path(folder, "paths.arrow")))
baseline <- as.data.frame(arrow::read_feather(file.path(folder, "baseline.arrow")))

shown <- paths$year %in% c(2020, 2050)
columns <- c("gdp", "co2")
change <- 100 * (paths[shown, columns] / baseline[shown, columns] - 1)
print(cbind(year = paths$year[shown], round(change, 3)))
