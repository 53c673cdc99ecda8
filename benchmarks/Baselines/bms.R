# BMS on its own datafls, with its default priors: g = n, and beta(1, 1) on the chance of an effect.
#   Rscript bms.R data FILE          writes the data
#   Rscript bms.R SECONDS SEED       prints its CPU seconds, its iterations and each term's inclusion probability
suppressMessages(library(BMS))
args <- commandArgs(trailingOnly = TRUE)
if (args[1] == "data") {
  write.csv(datafls, args[2], row.names = FALSE)
  quit()
}

chain <- function(iterations) {
  time <- system.time(fit <- bms(datafls, burn = iterations %/% 10, iter = iterations, nmodel = 0, user.int = FALSE))
  list(seconds = time[["user.self"]] + time[["sys.self"]], fit = fit)
}

set.seed(as.integer(args[2]))
invisible(chain(2000))
iterations <- round(20000 * as.numeric(args[1]) / chain(20000)$seconds)
run <- chain(iterations)
cat(run$seconds, format(iterations, scientific = FALSE), coef(run$fit, order.by.pip = FALSE)[, "PIP"])
