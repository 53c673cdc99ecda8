# Writes ../known-priors.json: the posteriors under separate variances, interval nulls, informed priors and the log odds ratio.
#
#     Rscript priors.R > ../known-priors.json
#
# Each is a double integral of the model's definition, and shares no code with the product. Where the BayesFactor package offers
# the model, the script stops unless the two agree. The data are made up. A run takes a few minutes.
suppressMessages(library(BayesFactor))

# Gauss-Legendre nodes and weights on [0, 1], by Golub and Welsch's method.
rule <- local({
  k <- 1:11
  jacobi <- matrix(0, 12, 12)
  jacobi[cbind(k, k + 1)] <- jacobi[cbind(k + 1, k)] <- k / sqrt(4 * k^2 - 1)
  with(eigen(jacobi), list(x = (values + 1) / 2, w = vectors[1, ]^2))
})

log_sum <- function(logs) if (all(logs == -Inf)) -Inf else max(logs) + log(sum(exp(logs - max(logs))))

ladder <- function(centres, low, high, steps) sort(unique(pmin(high, pmax(low, c(low, high, outer(centres, c(-steps, 0, steps), "+"))))))

# Nodes and log weights for exp(f) between finite limits, on panels that double in width away from each peak and each limit.
grid <- function(f, low, high, starts, breaks = NULL) {
  x <- ladder(starts, low, high, 4^(-8:14))
  y <- f(x)
  tops <- which(y >= c(-Inf, head(y, -1)) & y > c(tail(y, -1), -Inf))
  peaks <- sapply(tops, function(i) {
    around <- x[c(max(1, i - 1), min(length(x), i + 1))] - x[i]
    x[i] + optimize(function(by) max(f(x[i] + by), -1e300), around, maximum = TRUE, tol = 1e-13)$maximum
  })
  edges <- sort(unique(c(ladder(peaks, low, high, 2^(-42:28)), breaks[breaks > low & breaks < high])))
  heights <- f(edges)
  kept <- which(pmax(head(heights, -1), tail(heights, -1)) + log(diff(edges)) > max(head(heights, -1) + log(diff(edges))) - 60)
  widths <- diff(edges)[kept]
  list(x = c(outer(rule$x, widths) + rep(edges[kept], each = 12)), log_w = log(c(outer(rule$w, widths))))
}

log_integral <- function(f, low, high, starts) if (low >= high) -Inf else with(grid(f, low, high, starts), log_sum(log_w + f(x)))

# inner(x) is the log mass at x, and inner(x, point) the part of it where the point's parameter is at most its value.
nested <- function(inner, low, high, starts, points, breaks = NULL) {
  with(grid(Vectorize(function(x) inner(x)), low, high, starts, breaks), c(
    log_sum(log_w + sapply(x, inner)),
    vapply(points, function(point) log_sum(log_w + sapply(x, inner, point)), 0)))
}

at <- function(parameter, values) lapply(values, function(value) list(parameter = parameter, value = value))
number <- function(x) ifelse(is.finite(x), sprintf("%.15g", x), "null")
side_of <- function(alternative) c(twoSided = 0, greater = 1, less = -1)[[alternative]]
samples <- function(n, mean, sd) toString(sprintf('{"n": %s, "mean": %s, "sd": %s}', number(n), number(mean), number(sd)))

lines <- NULL
add <- function(name, request, null, other, points) {
  total <- log_sum(c(null[1], other[1]))
  shares <- exp(null[-1] - total) + exp(other[-1] - total)
  pairs <- sprintf("[%s, %.7f]", number(vapply(points, `[[`, 0, "value")), shares)
  by_name <- split(pairs, vapply(points, `[[`, "", "parameter"))
  cdf <- toString(sprintf('"%s": [%s]', names(by_name), vapply(by_name, toString, "")))
  lines <<- c(lines, sprintf('{"name": "%s", "request": {%s}, "logBayesFactor": %.15g, "nullProbability": %.8g, "cdf": {%s}}',
                             name, request, other[1] - null[1], exp(null[1] - total), cdf))
  invisible(other[1] - null[1])
}

# The effect size outside, and the log of the standard deviation inside. The prior is Student's t, or normal if df is infinite.
informed <- function(name, n, mean, sd, location, scale, df, interval = NULL, alternative = "twoSided", points = list()) {
  size <- 1 / sum(1 / n)
  nu <- sum(n) - length(n) + 1
  d <- mean[1] - sum(mean[-1])
  squares <- sum((n - 1) * sd^2)
  s <- sqrt(squares / nu)
  given <- function(delta, point = NULL) {
    f <- function(l) -nu * l - nu / 2 * expm1(-2 * l) - size / 2 * (d / s * exp(-l) - delta)^2
    limits <- c(-60, 60)
    if (identical(point$parameter, "variance")) limits[2] <- log(point$value) / 2 - log(s)
    else if (identical(point$parameter, "effectSize")) limits[2] <- if (delta <= point$value) 60 else -60
    else if (!is.null(point) && delta * point$value <= 0) limits[2] <- if (delta <= 0 && point$value >= 0) 60 else -60
    else if (!is.null(point)) limits[if (delta > 0) 2 else 1] <- log(point$value / delta / s)
    log_integral(f, limits[1], limits[2], 0)
  }
  prior <- function(delta) dt((delta - location) / scale, df, log = TRUE) - log(scale)
  log_mass <- function(region) {
    z <- (region - location) / scale
    if (z[1] > 0) z <- -rev(z)
    ends <- pt(z, df, log.p = TRUE)
    ends[2] + log(-expm1(ends[1] - ends[2]))
  }
  cut_to <- function(regions) {
    parts <- sapply(regions, function(region) nested(
      function(delta, point = NULL) prior(delta) + given(delta, point), max(region[1], -1e8), min(region[2], 1e8), c(location, d / s),
      points, c(0, vapply(points, `[[`, 0, "value"))))
    apply(matrix(parts, ncol = length(regions)), 1, log_sum) - log_sum(sapply(regions, log_mass))
  }

  side <- side_of(alternative)
  ends <- if (is.null(interval)) c(0, 0) else interval
  outside <- list(c(-Inf, ends[1]), c(ends[2], Inf))[is.finite(ends) & c(side <= 0, side >= 0)]
  null <- if (is.null(interval)) c(given(0), vapply(points, function(point) given(0, point), 0)) else cut_to(list(interval))
  family <- if (df == Inf) sprintf('"normal", "mean": %s, "variance": %s', number(location), number(scale^2))
    else if (df == 1 && location == 0) sprintf('"cauchy", "scale": %s', number(scale))
    else sprintf('"studentT", "location": %s, "scale": %s, "degreesOfFreedom": %s', number(location), number(scale), number(df))
  given_ends <- if (is.null(interval)) "null" else sprintf("[%s]", toString(number(interval)))
  request <- sprintf('"groups": [%s], "alternative": "%s", "nullInterval": %s, "prior": {"effectSize": {"family": %s}}',
                     samples(n, mean, sd), alternative, given_ends, family)
  add(name, request, null, cut_to(outside), points)
}

# The logit of the first variance's share outside, and log g inside. The variances' mean v is integrated in closed form.
separate <- function(name, n, mean, sd, scale = sqrt(0.5), alternative = "twoSided", points = list()) {
  nu <- sum(n) - 1
  d <- mean[1] - mean[2]
  side <- side_of(alternative)
  given <- function(logit, g, point) {
    share <- 2 * plogis(c(logit, -logit))
    noise <- sum(share / n)
    squares <- sum((n - 1) * sd^2 / share) + d^2 / (noise + g)
    mass <- sum((1.5 - (n - 1) / 2) * log(share)) - log(noise + g) / 2 - nu / 2 * log(squares / sum((n - 1) * sd^2))
    centre <- d * g / (noise + g)
    spread <- sqrt(squares / nu * noise * g / (noise + g))
    below <- function(x) pt((x - centre) / spread, nu)
    if (is.null(point)) mass + if (side == 0 || all(g == 0)) 0 else log(2) + pt(side * centre / spread, nu, log.p = TRUE)
    else if (point$parameter == "variance[1]")
      mass + pgamma(share[1] * squares / (2 * point$value), nu / 2, lower.tail = FALSE, log.p = TRUE)
    else if (all(g == 0)) mass + log(point$value >= 0)
    else if (side > 0) mass + log(2 * pmax(0, below(point$value) - below(0)))
    else mass + log(if (side == 0) below(point$value) else 2 * below(point$value))
  }
  over_g <- function(logit, point = NULL) {
    prior <- function(l) log(scale) - l / 2 - scale^2 / 2 * exp(-l) - log(2 * pi) / 2
    with(grid(function(l) prior(l) + given(logit, exp(l), NULL), 2 * log(scale) - 8, 120, 2 * log(scale), seq(-40, 120, 2)),
         log_sum(log_w + prior(x) + given(logit, exp(x), point)))
  }
  starts <- c(2 * log(sd[1] / sd[2]), log(sd[1]^2 + d^2) - 2 * log(sd[2]), 2 * log(sd[1]) - log(sd[2]^2 + d^2))
  over_share <- function(inner) nested(inner, -80, 80, starts, points, seq(-80, 80, 2))
  request <- sprintf('"groups": [%s], "alternative": "%s", "variances": "separate", "prior": {"effectSize": %s}', samples(n, mean, sd),
                     alternative, sprintf('{"family": "cauchy", "scale": %s}', number(scale)))
  add(name, request, over_share(function(logit, point = NULL) given(logit, 0, point)), over_share(over_g), points)
}

# The log odds ratio outside, and the average log odds inside.
log_odds <- function(name, successes, trials, ratio, level = c(0, 100), alternative = "twoSided", points = list()) {
  likelihood <- function(i, link) successes[i] * plogis(link, log.p = TRUE) + (trials[i] - successes[i]) * plogis(-link, log.p = TRUE)
  given <- function(psi, point = NULL) {
    high <- if (is.null(point)) 1000 else if (point$parameter == "rate[1]") qlogis(point$value) - psi / 2
      else if (psi <= point$value) 1000 else -1000
    f <- function(beta) likelihood(1, beta + psi / 2) + likelihood(2, beta - psi / 2) + dnorm(beta, level[1], sqrt(level[2]), log = TRUE)
    with(if (high > -1000) grid(f, -1000, high, 0, outer(seq(-30, 30, 2), c(psi, -psi) / 2, "+")) else list(x = 0, log_w = -Inf),
         log_sum(log_w + f(x)))
  }
  side <- side_of(alternative)
  log_side <- if (side == 0) 0 else pnorm(side * ratio[1] / sqrt(ratio[2]), log.p = TRUE)
  other <- nested(function(psi, point = NULL) given(psi, point) + dnorm(psi, ratio[1], sqrt(ratio[2]), log = TRUE) - log_side,
                  if (side > 0) 0 else -1000, if (side < 0) 0 else 1000, 0, points, vapply(points, `[[`, 0, "value"))
  normal <- function(of) sprintf('{"family": "normal", "mean": %s, "variance": %s}', number(of[1]), number(of[2]))
  request <- sprintf('"model": "binomial", "groups": [%s], "alternative": "%s", "prior": {"logOddsRatio": %s, "logOdds": %s}',
                     toString(sprintf('{"successes": %s, "trials": %s}', number(successes), number(trials))), alternative,
                     normal(ratio), normal(level))
  add(name, request, c(given(0), vapply(points, function(point) given(0, point), 0)), other, points)
}

agrees_with_package <- function(found, t, n, interval) {
  factor_of <- function(complement) ttest.tstat(t, n[1], sum(n[-1]), nullInterval = interval, complement = complement)$bf
  stopifnot(abs(found - (factor_of(TRUE) - factor_of(FALSE))) < 1e-4)
}

r <- sqrt(0.5)
found <- informed("interval", c(30, 24), c(20.7, 17), c(8, 8), 0, r, 1, c(-0.2, 0.3),
                  points = c(at("effectSize", c(-0.2, 0.1, 0.5)), at("difference", c(-1, 2, 5)), at("variance", c(50, 70))))
agrees_with_package(found, 3.7 / 8 * sqrt(30 * 24 / 54), c(30, 24), c(-0.2, 0.3))
found <- informed("non-inferiority", 12, -0.1, 2, 0, r, 1, c(-Inf, -0.3), points = c(at("effectSize", c(-0.5, -0.3, 0.2)), at("mu", -0.4)))
agrees_with_package(found, -0.05 * sqrt(12), 12, c(-Inf, -0.3))
informed("interval with an informed prior, less", c(8, 5), c(1, 2.2), c(1, 1.3), -0.5, 0.3, 2.5, c(-0.1, 0.1), "less",
         c(at("effectSize", c(-1, -0.5, 0)), at("variance", 1.5)))
informed("shifted t, greater", c(53, 57), c(4.9, 4.4), c(1.5, 1.4), 0.35, 0.1, 3, NULL, "greater",
         c(at("effectSize", c(0.2, 0.35, 0.5)), at("difference", c(0.3, 0.6))))
informed("normal prior, two values", 2, 3, 1, 1, 2, Inf,
         points = c(at("effectSize", c(-0.1, 1, 3)), at("mu", c(1, 3)), at("variance", c(1, 9))))
informed("a narrow t prior and the data make two peaks", 40, -0.55, 1, 0.1, 0.01, 3, points = at("effectSize", c(-0.5, -0.1, 0.1)))
informed("informed, t = 1e6 from three values", 3, 1e6 / sqrt(3), 1, 0.35, 0.1, 1.5, points = at("effectSize", c(1e3, 1e5, 5e5)))
informed("informed, t = 1e6 from 1e9 values, less", 1e9, 1e6 / sqrt(1e9), 1, 0.35, 0.1, 3, NULL, "less")
informed("a normal prior far from 1e9 values", c(1e9, 1e9), c(30, -15), c(1, 1), -2, 1e-3, Inf)
informed("1e9 values at an interval's end", 1e9, 0.20003, 1, 0, r, 1, c(-0.2, 0.2), points = at("effectSize", c(0.19998, 0.20004)))
informed("an interval 200 standard deviations from its prior", 20, 1.9, 1, 0, 0.01, Inf, c(2, 2.5),
         points = at("effectSize", c(0, 2.00005)))
informed("a very narrow interval", 50, 0.3, 1, 0, r, 1, c(-1e-7, 1e-7), points = at("effectSize", c(0, 0.3)))

separate("separate", c(10, 100), c(14, 10), c(10, 1), points = c(at("difference", c(-1, 2, 6)), at("variance[1]", c(60, 100, 200))))
separate("separate, greater", c(12, 7), c(3, 2), c(0.8, 2), 1, "greater", at("difference", c(0.4, 1, 2)))
separate("separate, against the data", c(5, 9), c(3, 1), c(1, 2), r, "less", at("difference", c(-1, -0.3, -0.1)))
separate("separate, two values each", c(2, 2), c(9, 0), c(1, 0.1), points = c(at("difference", c(3, 8, 10)), at("variance[1]", c(1, 20))))
separate("separate, a null with two peaks", c(6, 6), c(9, 0), c(1, 1.1), 1e-6, points = at("variance[1]", c(1, 10, 80)))
separate("separate, 3 against 1e9", c(3, 1e9), c(2, 0), c(1, 50), points = c(at("difference", c(1, 3)), at("variance[1]", c(5, 500))))
separate("separate, 1e9 a group", c(1e9, 1e9), c(5e-4, 0), c(1, 3), points = at("difference", c(4e-4, 6e-4)))
separate("separate, t = 1e6", c(1e9, 1e9), c(70, 0), c(1, 2))
separate("separate, t = 1e6 from few values", c(3, 4), c(1e6, 0), c(1, 2), 0.01, points = at("difference", 1e6 + c(-1, 2)))
separate("separate, t = 1e4 against the data", c(1e5, 3e4), c(70, 0), c(1, 1), r, "less")

log_odds("rare events", c(20, 60), c(2e6, 2e6), c(0, 1), points = c(at("logOddsRatio", c(-1.4, -1, -0.7)), at("rate[1]", c(8e-6, 1.2e-5))))
log_odds("log odds, greater", c(7, 4), c(15, 18), c(0.3, 0.5), c(0, 1), "greater",
         c(at("logOddsRatio", c(0.3, 1)), at("rate[1]", c(0.3, 0.45))))
log_odds("log odds, against the data", c(70, 40), c(150, 180), c(1, 0.25), alternative = "less",
         points = at("logOddsRatio", c(-0.1, -0.02)))
log_odds("no successes, wide priors", c(0, 0), c(10, 1e6), c(0, 2500), c(0, 1e4), points = at("logOddsRatio", c(-50, 10, 60)))
log_odds("none against all", c(0, 3), c(4, 3), c(0, 100), points = c(at("logOddsRatio", c(-15, -6)), at("rate[1]", c(1e-4, 0.1))))
log_odds("log odds, 5 trials against 1e9", c(4, 1e8), c(5, 1e9), c(0, 4), points = c(at("logOddsRatio", c(1.5, 3)), at("rate[1]", 0.5)))
log_odds("log odds, 1e9 a group", c(300100000, 3e8), c(1e9, 1e9), c(0, 1), points = at("logOddsRatio", c(4e-4, 5.5e-4)))
log_odds("log odds priors far from 1e9 a group", c(9e8, 1e7), c(1e9, 1e9), c(-5, 1e-6), c(10, 1e-4))

cat("[\n", paste(lines, collapse = ",\n"), "\n]\n", sep = "")
