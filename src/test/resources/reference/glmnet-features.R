# Writes glmnet-features.tsv: glmnet's solutions on tall.arff, with the options that mean the same here.
library(glmnet)
lines <- readLines("tall.arff")
table <- as.matrix(read.csv(text = lines[-seq_len(grep("@data", lines, ignore.case = TRUE))], header = FALSE))
x <- table[, -ncol(table)]
y <- table[, ncol(table)]
solve <- function(lambda, ...) as.vector(coef(glmnet(x, y, lambda = lambda, thresh = 1e-16, ...)))[-1]
row <- function(options, slopes) paste0(options, "\t", paste(signif(slopes, 10), collapse = " "))

# glmnet divides y by its standard deviation, which divides the ridge part by it too.
spread <- sqrt(mean((y - mean(y))^2))
net <- function(lambda, alpha) {
  ours <- lambda * (alpha + (1 - alpha) / spread)
  row(sprintf("-lambda %.15g -alpha %.15g", ours, lambda * alpha / ours), solve(lambda, alpha = alpha))
}

# glmnet scales penalty factors to a mean of 1.
factors <- rep(c(0.5, 2, 1), length.out = ncol(x))
free <- c(0, 1, 0, rep(1, ncol(x) - 3))

# Its relaxed fit at gamma 0 is the unpenalised refit.
relaxed <- glmnet(x, y, lambda = c(1, 0.5), thresh = 1e-16, relax = TRUE)

writeLines(c(
  "options\tcoefficients",
  net(0.4, 0.5),
  net(2, 0),
  row("-lambda 0.2 -non-negative", solve(0.2, lower.limits = 0)),
  row("-lambda 0.3 -no-standardize", solve(0.3, standardize = FALSE)),
  row(paste("-lambda 0.3 -penalty-factors", paste(factors, collapse = ",")), solve(0.3 * mean(factors), penalty.factor = factors)),
  row("-lambda 0.8 -unpenalized 1,3", solve(0.8 * mean(free), penalty.factor = free)),
  row("-lambda 0.5 -relax 0", as.vector(coef(relaxed, s = 0.5, gamma = 0))[-1])
), "glmnet-features.tsv")
