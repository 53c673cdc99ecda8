# The right answers in ManyValuesTests: Student-t errors on up to 100,000 values, by the trapezoidal rule in each mean and in x = log v.
#   Rscript many_values.R
# Each line has the log Bayes factor, and the posterior mean and sd under the alternative of the last group's mean and of log v.

# Quantiles of Student's t with 2 degrees of freedom.
quantiles <- function(n) {
  p <- (seq_len(n) - 0.5) / n
  (2 * p - 1) / sqrt(2 * p * (1 - p))
}

log_sum <- function(logs) max(logs) + log(sum(exp(logs - max(logs))))

# The log likelihood of values that each occur `times` times, for each mean.
log_likelihood <- function(values, times, freedom, mu, x) {
  sums <- if (length(values) > length(mu)) {
    vapply(mu, function(m) sum(log1p((values - m)^2 / (freedom * exp(x)))), 0)
  } else {
    rowSums(log1p(outer(mu, values, "-")^2 / (freedom * exp(x))))
  }
  -times * ((freedom + 1) / 2 * sums + length(values) * x / 2)
}

# For each x: the log of the integral over a block's mean, and that mean's first two moments.
free_mean <- function(values, times, freedom, mu, widths, prior_sd, xs) {
  t(vapply(xs, function(x) {
    logs <- log_likelihood(values, times, freedom, mu, x) + dnorm(mu, 0, prior_sd, log = TRUE) + log(widths)
    shares <- exp(logs - log_sum(logs))
    c(log_sum(logs), sum(shares * mu), sum(shares * mu^2))
  }, numeric(3)))
}

fixed_mean <- function(values, times, freedom, mu, xs) vapply(xs, function(x) log_likelihood(values, times, freedom, mu, x), 0)

# The prior of v is inverse gamma with shape 1 and scale 1.
report <- function(name, xs, null, last, others = 0) {
  prior <- -xs - exp(-xs)
  alternative <- prior + last[, 1] + others
  shares <- exp(alternative - log_sum(alternative))
  moments <- function(first, second) c(sum(shares * first), sqrt(sum(shares * second) - sum(shares * first)^2))
  cat(name, sprintf("%.9g", c(log_sum(alternative) - log_sum(prior + null), moments(last[, 2], last[, 3]), moments(xs, xs^2))), "\n")
}

mu <- seq(-0.06, 0.08, by = 0.003)
xs <- seq(0.3, 0.56, by = 0.004)
block <- function(values) free_mean(values, 1, 4, mu, 0.003, 1, xs)
one <- 0.01 + quantiles(100000)
report("one", xs, fixed_mean(one, 1, 4, 0, xs), block(one))

a <- quantiles(50000)
b <- 0.03 + quantiles(40000)
report("two", xs, block(c(a, b))[, 1], block(b), block(a)[, 1])

# Two equal clusters and one degree of freedom. The means crowd about the upper cluster, and are mirrored for the lower.
u <- seq(asinh(-500 / 0.01), 12, length.out = 12001)
upper <- 500 + 0.01 * sinh(u)
widths <- 0.01 * cosh(u) * (u[2] - u[1]) * c(0.5, rep(1, 12000))
xs <- seq(3, 13, by = 0.01)
split <- c(quantiles(20) - 500, quantiles(20) + 500)
report("split", xs, fixed_mean(split, 2500, 1, 499, xs), free_mean(split, 2500, 1, c(upper, -upper), c(widths, widths), 1000, xs))
