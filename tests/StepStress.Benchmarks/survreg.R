# Writes 100,000 simulated constant-stress rows, and a tenth of them, as the rows of a fit request.
# Prints survreg's median seconds for the 100,000, in process, and its slope.
library(survival)
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(1)
stress <- rep(c(2, 3, 4, 5), 25000)
life <- rweibull(length(stress), shape = 2, scale = exp(8 - 0.6 * stress))
time <- round(pmin(life, 800), 4)
failed <- life < 800

rows <- sprintf('{"time":%.4f,"status":"%s","stress":%d}', time, ifelse(failed, "failed", "censored"), stress)
for (count in c(10000, 100000)) writeLines(paste(rows[1:count], collapse = ","), file.path(folder, sprintf("rows-%d", count)))

fit <- function() survreg(Surv(time, failed) ~ stress, dist = "weibull")
cat(median(replicate(9, system.time(fit())[["elapsed"]])), coef(fit())[["stress"]], "\n")
