# Times glmnet on data that the benchmark has written, and prints one "name value..." line a result.
# Arguments: the data file, the rows, the columns, and the stored entries (0 for dense data).
suppressMessages({library(glmnet); library(Matrix)})
arguments <- commandArgs(TRUE)
n <- as.numeric(arguments[2]); p <- as.numeric(arguments[3]); entries <- as.numeric(arguments[4])
input <- file(arguments[1], "rb")
numbers <- function(count) readBin(input, "double", count, endian = "big")
y <- numbers(n)
if (entries == 0) {
  x <- matrix(numbers(n * p), n, byrow = TRUE)
} else {
  triples <- matrix(numbers(3 * entries), 3)
  x <- sparseMatrix(triples[1, ], triples[2, ], x = triples[3, ], dims = c(n, p))
}
close(input)

# The median of up to 25 runs, or of as many as fit into three seconds.
seconds <- function(work) {
  times <- c()
  while (length(times) < 25 && sum(times) < 3) {
    start <- Sys.time()
    work()
    times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
  }
  median(times)
}

fit <- NULL
cat("path", seconds(function() fit <<- glmnet(x, y)), "\n")
cat("cv", seconds(function() cv.glmnet(x, y, nfolds = 10)), "\n")
cat("lambdas", format(fit$lambda, digits = 17), "\n")

deviations <- sqrt(pmax(colMeans(x^2) - colMeans(x)^2, 0))
violation <- 0
for (k in seq_along(fit$lambda)) {
  slopes <- fit$beta[, k]
  residuals <- y - fit$a0[k] - as.vector(x %*% slopes)
  pulls <- as.vector(crossprod(x, residuals - mean(residuals))) / n / deviations
  excess <- ifelse(slopes == 0, abs(pulls) - fit$lambda[k], abs(pulls - fit$lambda[k] * sign(slopes)))
  violation <- max(violation, excess[deviations > 0])
}
cat("violation", violation, "\n")
