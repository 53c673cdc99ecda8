# Writes ../known-in-r.json, with R's BayesFactor: Rscript bayes_factor.R
suppressMessages(library(BayesFactor))

numbers <- function(x) paste0("[", paste(x, collapse = ", "), "]")
case <- function(name, request, bf) {
  sprintf('{"name": "%s", "request": {%s}, "logBayesFactor": %.12g}', name, request, extractBF(bf, logbf = TRUE)$bf[1])
}

anova <- function(name, y, group, rscale) {
  groups <- paste0('{"values": ', tapply(y, group, numbers), "}", collapse = ", ")
  prior <- sprintf('{"effectSize": {"family": "cauchy", "scale": %.17g}}', rscale * sqrt(2))
  case(name, sprintf('"alternative": "allDiffer", "groups": [%s], "prior": %s', groups, prior),
       anovaBF(y ~ group, data.frame(y, group = factor(group)), rscaleFixed = rscale, progress = FALSE))
}

correlation <- function(name, x, y, rscale, alternative = "twoSided") {
  prior <- sprintf('{"correlation": {"family": "stretchedBeta", "width": %.17g}}', rscale)
  data <- sprintf('{"x": %s, "y": %s}', numbers(x), numbers(y))
  case(name, sprintf('"model": "correlation", "alternative": "%s", "data": %s, "prior": %s', alternative, data, prior),
       correlationBF(x, y, rscale = rscale, nullInterval = switch(alternative, greater = c(0, 1), less = c(-1, 0))))
}

contingency <- function(name, counts) {
  groups <- paste0('{"counts": ', apply(counts, 1, numbers), "}", collapse = ", ")
  case(name, sprintf('"model": "multinomial", "alternative": "allDiffer", "groups": [%s]', groups),
       contingencyTableBF(counts, sampleType = "indepMulti", fixedMargin = "rows"))
}

cases <- c(
  anova("plant growth", PlantGrowth$weight, PlantGrowth$group, 0.5),
  anova("chick weights", chickwts$weight, chickwts$feed, 0.5),
  anova("speeds of light in 20 runs", morley$Speed, morley$Run, 1),
  correlation("cars", cars$speed, cars$dist, 1),
  correlation("axle ratio and time", mtcars$drat, mtcars$qsec, 1 / 3),
  contingency("hair and eyes", margin.table(HairEyeColor, 1:2)),
  contingency("sex and eyes", margin.table(HairEyeColor, 3:2)))
writeLines(c("[", paste(cases, collapse = ",\n"), "]"), "../known-in-r.json")
