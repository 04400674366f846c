# Forecasts each series of a folder's tables with R's forecast package, and writes FOLDER/rivals.tsv.
# Usage: Rscript later-rivals.R FOLDER [FILE]. ETS is ets(), or stlf() for a season of over 24 steps.
# Combined is the mean of ETS, Theta and ARIMA. "ETS, typos" has the class of every 50th training row times 10.
suppressMessages(library(forecast))
arguments <- commandArgs(TRUE)
folder <- arguments[1]
sources <- read.delim(file.path(folder, "sources.tsv"), colClasses = "character")

smoothed <- function(y, h) if (frequency(y) > 24) stlf(y, h, level = 95) else forecast(ets(y), h, level = 95)
methods <- list(
  ETS = smoothed,
  Theta = function(y, h) thetaf(y, h, level = 95),
  ARIMA = function(y, h) if (frequency(y) > 1) stlf(y, h, method = "arima", level = 95) else forecast(auto.arima(y), h, level = 95),
  SeasonalNaive = function(y, h) snaive(y, h, level = 95))

lines <- NULL
for (k in seq_len(nrow(sources))) {
  source <- sources[k, ]
  parts <- lapply(c("train", "test"), function(part) read.csv(file.path(folder, paste(source$name, part, "csv", sep = "."))))
  labels <- strsplit(source$series, ",")[[1]]
  series <- lapply(parts, function(part) do.call(paste, c(list(rep("", nrow(part))), part[labels])))
  classes <- lapply(parts, function(part) part[[ncol(part)]])
  season <- as.integer(source$season)

  # The prediction and the two bounds of each test row. A series without a past gets the median of all.
  run <- function(method, values) {
    bounds <- matrix(median(values), length(classes[[2]]), 3)
    seconds <- system.time(for (name in intersect(series[[2]], series[[1]])) {
      past <- values[series[[1]] == name]
      wanted <- series[[2]] == name
      if (length(past) < 3) past <- rep(past, 3)
      y <- ts(past, frequency = if (length(past) > 2 * season + 1) season else 1)
      found <- suppressWarnings(tryCatch(method(y, sum(wanted)), error = function(e) naive(y, sum(wanted), level = 95)))
      own <- sapply(found[c("mean", "lower", "upper")], as.numeric)
      bounds[wanted, ] <- ifelse(is.na(own), as.numeric(found$mean), own)
    })[["user.self"]]
    list(bounds = bounds, seconds = seconds)
  }
  runs <- lapply(methods, run, classes[[1]])
  runs$Combined <- list(bounds = (runs$ETS$bounds + runs$Theta$bounds + runs$ARIMA$bounds) / 3,
                        seconds = runs$ETS$seconds + runs$Theta$seconds + runs$ARIMA$seconds)
  runs[["ETS, typos"]] <- run(smoothed, classes[[1]] * ifelse(seq_along(classes[[1]]) %% 50 == 25, 10, 1))
  for (rival in names(runs)) {
    b <- runs[[rival]]$bounds
    missed <- pmax(b[, 2] - classes[[2]], classes[[2]] - b[, 3], 0)
    lines <- rbind(lines, data.frame(data = source$name, rival, mae = mean(abs(b[, 1] - classes[[2]])), coverage = mean(missed == 0),
                                     interval_score = mean(b[, 3] - b[, 2] + 40 * missed), seconds = runs[[rival]]$seconds))
  }
}
write.table(lines, if (length(arguments) > 1) arguments[2] else file.path(folder, "rivals.tsv"), sep = "\t", quote = FALSE, row.names = FALSE)
