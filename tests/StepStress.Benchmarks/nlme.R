# Times a degradation fit of 2,000 units with ten readings each, against nlme::lme on the same readings.
# Usage: Rscript nlme.R [URL] [UNITS], with the service running and curl installed.
library(nlme)
arguments <- commandArgs(trailingOnly = TRUE)
url <- paste0(if (length(arguments) > 0) arguments[1] else "http://localhost:5080", "/v1/fits/degradation")
units <- if (length(arguments) > 1) as.integer(arguments[2]) else 2000

set.seed(1)
readings <- expand.grid(time = c(0, 50, 100, 200, 300, 400, 550, 700, 850, 1000), unit = seq_len(units))
readings$stress <- c(85, 105, 125)[1 + readings$unit %% 3]
readings$x <- sqrt(readings$time * exp(0.7 * 11604.518 * (1 / 328.15 - 1 / (readings$stress + 273.15))))
start <- rnorm(units, 100, 1)
rate <- rnorm(units, 0.05, 0.01)
readings$value <- round(start[readings$unit] + rate[readings$unit] * readings$x + rnorm(nrow(readings), 0, 0.3), 4)
rows <- with(readings, sprintf('{"unit":"%d","time":%g,"value":%.4f,"stress":%g}', unit, time, value, stress))

# The median time of a request, as curl measures it. Each has another name, so that none is answered from the cache.
time_service <- function(fields) {
  body <- tempfile()
  answer <- tempfile()
  once <- function(run) {
    head <- '{"name":"%f %d","stress":{"use":55,"relation":"arrhenius","unit":"C"},"limit":{"change":20},%s"readings":['
    writeLines(paste0(sprintf(head, as.numeric(Sys.time()), run, fields), paste(rows, collapse = ","), "]}"), body)
    options <- c("-sf", "-o", answer, "-w", "%{time_total}", "-H", "Content-Type:application/json", "-H", "Expect:")
    as.numeric(system2("curl", c(options, "--data-binary", paste0("@", body), url), stdout = TRUE))
  }
  seconds <- median(sapply(1:30, once)[-(1:15)])
  text <- readLines(answer, warn = FALSE)
  list(seconds = seconds, logLik = as.numeric(sub('.*"logLikelihood":([^,]+),.*', "\\1", text)))
}

fit_lme <- function() lme(value ~ x, random = ~ x | unit, data = readings, method = "ML")
lme_seconds <- median(replicate(5, system.time(fit_lme())[["elapsed"]]))
cat(sprintf("%-52s %7.3f s   log-likelihood %.4f\n", "nlme::lme", lme_seconds, logLik(fit_lme())))

known <- '"known":{"slope":0.7,"power":0.5},'
cases <- list(
  "the same model, with Wald limits" = paste0(known, '"intervals":["logWald"],'),
  "the same model, with likelihood limits too" = known,
  "slope and power estimated, with both kinds of limit" = ""
)
for (name in names(cases)) {
  result <- time_service(cases[[name]])
  line <- "%-52s %7.3f s   log-likelihood %.4f   %.1f times as fast\n"
  cat(sprintf(line, name, result$seconds, result$logLik, lme_seconds / result$seconds))
}
