# Sets the bands of HeavySplines beside mgcv's on additive tables whose curves are known.
# Usage, from the project's root: Rscript src/study/resources/bands.R [FIRST_SEED [RUNS]]
arguments <- as.integer(c(commandArgs(trailingOnly = TRUE), NA, NA))
seeds <- seq(if (is.na(arguments[1])) 101 else arguments[1], length.out = if (is.na(arguments[2])) 20 else arguments[2])
command <- Sys.getenv("HEAVYSPLINES", "./heavylasso splines")

curves <- list(
  sine = function(x) 2 * sin(2 * pi * x), growth = function(x) exp(2 * x), line = function(x) 2 * x,
  hinge = function(x) 4 * pmax(0, x - 0.6), bump = function(x) 3 * exp(-60 * (x - 0.4)^2), none = function(x) 0 * x
)
kinds <- list(
  "300 rows" = list(rows = 300, rho = 0, noise = function(x) rnorm(nrow(x))),
  "1,000 rows" = list(rows = 1000, rho = 0, noise = function(x) rnorm(nrow(x))),
  "5,000 rows" = list(rows = 5000, rho = 0, noise = function(x) rnorm(nrow(x))),
  "1,000, correlation 0.7" = list(rows = 1000, rho = 0.7, noise = function(x) rnorm(nrow(x))),
  "1,000, t3 noise" = list(rows = 1000, rho = 0, noise = function(x) rt(nrow(x), 3)),
  "1,000, uneven noise" = list(rows = 1000, rho = 0, noise = function(x) rnorm(nrow(x)) * (0.3 + 2 * x[, 3]))
)

# For each point of -effects-csv: whether each band holds the truth, and how wide it is.
points <- function(kind, seed) {
  set.seed(seed)
  own <- matrix(rnorm(kind$rows * length(curves)), kind$rows, dimnames = list(NULL, names(curves)))
  x <- pnorm(sqrt(kind$rho) * rnorm(kind$rows) + sqrt(1 - kind$rho) * own)
  truth <- sapply(names(curves), function(name) curves[[name]](x[, name]))
  table <- data.frame(x, y = rowSums(truth) + kind$noise(x))
  files <- tempfile(fileext = c(".csv", ".effects.csv"))
  write.csv(table, files[1], row.names = FALSE)
  stopifnot(system(paste(command, files[1], "-no-cv -effects-csv", files[2]), ignore.stdout = TRUE) == 0)
  ours <- read.csv(files[2])
  fit <- mgcv::gam(reformulate(sprintf("s(%s)", names(curves)), "y"), data = table, method = "REML")
  grid <- as.data.frame(matrix(ours$value, nrow(ours), length(curves), dimnames = list(NULL, names(curves))))
  theirs <- predict(fit, grid, type = "iterms", se.fit = TRUE)
  term <- cbind(seq_len(nrow(ours)), match(ours$attribute, names(curves)))
  true <- mapply(function(name, at) curves[[name]](at) - mean(truth[, name]), ours$attribute, ours$value)
  data.frame(
    curve = ours$attribute, held = ours$lower <= true & true <= ours$upper, width = ours$upper - ours$lower,
    their_held = abs(theirs$fit[term] - true) <= 1.96 * theirs$se.fit[term], their_width = 3.92 * theirs$se.fit[term]
  )
}

cat("| Table | Truth held | By the worst curve | By mgcv | Width / mgcv's | For the widest curve |\n|---|---|---|---|---|---|\n")
for (name in names(kinds)) {
  all <- do.call(rbind, parallel::mclapply(seeds, points, kind = kinds[[name]], mc.cores = 2))
  by_curve <- function(values) tapply(values, all$curve, mean)
  cat(sprintf(
    "| %s | %.2f | %.2f | %.2f | %.2f | %.2f |\n", name, mean(all$held), min(by_curve(all$held)), mean(all$their_held),
    mean(all$width) / mean(all$their_width), max(by_curve(all$width) / by_curve(all$their_width))
  ))
}
