# Prints the effective draws per CPU second of one R peer: sampling only, the best of three runs.
#   Rscript peers.R bayesfactor | jags-normal | jags-student VALUE...
# With the argument whole-process it makes 100,000 draws on ToothGrowth and prints their summary instead.
arguments <- commandArgs(trailingOnly = TRUE)

best_rate <- function(sample_chain) {
  force(sample_chain)
  rates <- vapply(1:3, function(attempt) {
    before <- proc.time()
    chain <- sample_chain()
    used <- proc.time() - before
    unname(coda::effectiveSize(chain)) / (used[["user.self"]] + used[["sys.self"]])
  }, numeric(1))
  cat(max(rates), "\n")
}

sleep_sampler <- function(iterations) {
  by_drug <- split(sleep$extra, sleep$group)
  fit <- BayesFactor::ttestBF(by_drug[[1]], by_drug[[2]], paired = TRUE)
  function() BayesFactor::posterior(fit, iterations = iterations, progress = FALSE)[, "mu"]
}

tooth_growth <- function(iterations) {
  fit <- BayesFactor::ttestBF(formula = len ~ supp, data = read.csv("examples/data/ToothGrowth.csv", stringsAsFactors = TRUE))
  print(fit)
  print(quantile(BayesFactor::posterior(fit, iterations = iterations, progress = FALSE)[, "delta"], c(0.025, 0.5, 0.975)))
}

# The indicator `differs` is the class, so its effective size is what the null's probability rests on.
jags_rate <- function(values, likelihood, slab_variance, variance_scale, iterations) {
  source <- sprintf("model {
    differs ~ dbern(0.5)
    effect ~ dnorm(0, %g)
    precision ~ dgamma(1, %g)
    for (k in 1:length(values)) { values[k] ~ %s }
  }", 1 / slab_variance, variance_scale, likelihood)
  chain <- rjags::jags.model(textConnection(source), list(values = values),
                             list(.RNG.name = "base::Mersenne-Twister", .RNG.seed = 1), quiet = TRUE)
  update(chain, 1000, progress.bar = "none")
  best_rate(function() rjags::coda.samples(chain, "differs", iterations, progress.bar = "none")[[1]])
}

set.seed(1)
switch(arguments[1],
  "bayesfactor" = best_rate(sleep_sampler(5e5)),
  "whole-process" = tooth_growth(1e5),
  "jags-normal" = jags_rate(c(0.575, 1.808, 0.532, -0.168, 0.529, 0.888, -1.368, -0.512, 2.667, 0.874),
                            "dnorm(differs * effect, precision)", 100, 0.05, 5e5),
  "jags-student" = jags_rate(as.numeric(arguments[-1]), "dt(differs * effect, precision, 4)", 1, 1, 1e4),
  stop("unknown peer: ", arguments[1])
)
