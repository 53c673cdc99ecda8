# Writes known-regressions.json, with R's BayesFactor and BMS: Rscript known-regressions.R
suppressMessages({ library(BayesFactor); library(BMS) })

numbers <- function(x) paste0("[", paste(sprintf("%.12g", x), collapse = ", "), "]")
log_sum_exp <- function(x) max(x) + log(sum(exp(x - max(x))))

# The response is the last column.
case <- function(name, data, prior, expected) {
  terms <- paste0('{"name": "', head(names(data), -1), '"}', collapse = ", ")
  rows <- paste(apply(data, 1, numbers), collapse = ", ")
  sprintf('  "%s": {\n    "request": {"model": "regression", "prior": %s, "data": {"terms": [%s], "rows": [%s]}},\n    %s\n  }',
          name, prior, terms, rows, expected)
}

# Every subset by lm and BayesFactor, under the beta(1, 1) prior on the chance of an effect.
zellner_siow <- function(name, data, scale) {
  p <- ncol(data) - 1
  subsets <- as.matrix(expand.grid(rep(list(c(FALSE, TRUE)), p)))
  logs <- lbeta(1 + rowSums(subsets), 1 + p - rowSums(subsets)) + apply(subsets, 1, function(s) {
    if (!any(s)) return(0)
    fit <- summary(lm(data[[p + 1]] ~ as.matrix(data[, which(s)])))
    linearReg.R2stat(nrow(data), sum(s), fit$r.squared, rscale = scale)$bf
  })
  case(name, data, sprintf('{"coefficients": {"family": "zellnerSiow", "scale": %.17g}}', scale),
       sprintf('"logBayesFactor": %.12g,\n    "probabilities": %s', log_sum_exp(logs[-1]) - logs[1] - log(p),
               numbers(colSums(subsets * exp(logs - log_sum_exp(logs))))))
}

# BMS enumerates too, and gives each coefficient's mean and standard deviation over all subsets.
zellner <- function(name, data, g) {
  p <- ncol(data) - 1
  fit <- bms(data[, c(p + 1, 1:p)], g = g, mprior = "uniform", mcmc = "enumerate", nmodel = 2^p, user.int = FALSE)
  table <- coef(fit, order.by.pip = FALSE, include.constant = TRUE)
  case(name, data, sprintf('{"coefficients": {"family": "zellner", "g": %g}, "inclusion": {"family": "fixed", "value": 0.5}}', g),
       sprintf('"probabilities": %s,\n    "means": %s,\n    "sds": %s,\n    "intercept": %.12g',
               numbers(table[1:p, 1]), numbers(table[1:p, 2]), numbers(table[1:p, 3]), table[p + 1, 2]))
}

cases <- c(
  zellner_siow("longley", longley, sqrt(2) / 4),
  zellner_siow("stackloss", stackloss, 1),
  zellner_siow("attitude", attitude[, c(2:7, 1)], 0.05),
  zellner("longley-fixed-g", longley, 16),
  zellner("swiss-fixed-g", swiss[, c(2:6, 1)], 47))
writeLines(c("{", paste(cases, collapse = ",\n"), "}"), "known-regressions.json")
