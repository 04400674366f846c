# Runs glmnet on data that the benchmark has written. Each line of input is a request, and gets one line back.
# Arguments: the data file, the rows, the columns, and the stored entries (0 for dense data).
suppressMessages({library(glmnet); library(Matrix)})
arguments <- commandArgs(TRUE)
n <- as.numeric(arguments[2]); p <- as.numeric(arguments[3]); entries <- as.numeric(arguments[4])
input <- file(arguments[1], "rb")
numbers <- function(count) readBin(input, "double", count, endian = "big")
y <- numbers(n)
weights <- numbers(n)
if (entries == 0) {
  x <- matrix(numbers(n * p), n, byrow = TRUE)
} else {
  triples <- matrix(numbers(3 * entries), 3)
  x <- sparseMatrix(triples[1, ], triples[2, ], x = triples[3, ], dims = c(n, p))
}
close(input)
fit <- glmnet(x, y, weights = weights)

seconds <- function(work) {
  start <- Sys.time()
  force(work)
  as.numeric(Sys.time() - start, units = "secs")
}

worst_violation <- function() {
  shares <- weights / sum(weights)
  deviations <- sqrt(pmax(as.vector(crossprod(x^2, shares) - crossprod(x, shares)^2), 0))
  max(sapply(seq_along(fit$lambda), function(k) {
    slopes <- fit$beta[, k]
    residuals <- y - fit$a0[k] - as.vector(x %*% slopes)
    pulls <- as.vector(crossprod(x, shares * (residuals - sum(shares * residuals)))) / deviations
    excess <- ifelse(slopes == 0, abs(pulls) - fit$lambda[k], abs(pulls - fit$lambda[k] * sign(slopes)))
    max(excess[deviations > 0])
  }))
}

requests <- file("stdin", "r")
while (length(request <- readLines(requests, 1)) > 0) {
  answer <- switch(request,
    path = seconds(glmnet(x, y, weights = weights)),
    ridged = seconds(glmnet(x, y, weights = weights, alpha = 0.5)),
    cv = seconds(cv.glmnet(x, y, weights = weights, nfolds = 10)),
    lambdas = fit$lambda,
    violation = worst_violation())
  cat(format(answer, digits = 17), "\n")
  flush(stdout())
}
