# Writes fourteen public tables that no default was tuned on, and the rivals' test errors on them.
# Usage: Rscript untuned-tables.R FOLDER, and then ./heavylasso accuracy FOLDER
# It needs lightgbm, glmnet, and the packages that the tables come from.

# Package, table, class, and the columns that are left out as ids or as giving the class away.
tables <- list(
  c("AER", "CPSSW8", "earnings"),
  c("AER", "CollegeDistance", "score"),
  c("AER", "HousePrices", "price"),
  c("AER", "PSID7682", "wage"),
  c("AER", "TeachingRatings", "eval"),
  c("carData", "GSSvocab", "vocab"),
  c("carData", "SLID", "wages"),
  c("fivethirtyeight", "bechdel", "intgross_2013", "imdb", "title", "code", "domgross", "intgross", "domgross_2013"),
  c("modeldata", "attrition", "MonthlyIncome"),
  c("modeldata", "car_prices", "Price"),
  c("modeldata", "credit_data", "Income"),
  c("modeldata", "lending_club", "int_rate", "sub_grade"),
  c("modeldata", "taxi", "distance"),
  c("mosaicData", "Gestation", "wt", "id")
)
most_rows <- 15000

shuffled <- function(entry) {
  found <- new.env()
  data(list = entry[2], package = entry[1], envir = found)
  rows <- as.data.frame(found[[entry[2]]])
  rows <- rows[!is.na(rows[[entry[3]]]), c(setdiff(names(rows), entry[-(1:2)]), entry[3])]
  set.seed(1)
  head(rows[sample(nrow(rows)), ], most_rows)
}

is_labels <- function(column) !is.numeric(column) && !inherits(column, "Date")

boosted <- function(x, y, train, objective) {
  numbers <- sapply(x, function(column) if (is_labels(column)) as.integer(factor(column)) else as.numeric(column))
  rows <- function(some) {
    lightgbm::lgb.Dataset(numbers[some, ], label = y[some], categorical_feature = unname(which(sapply(x, is_labels))))
  }
  options <- list(objective = objective, learning_rate = 0.05, feature_fraction = 0.8, num_threads = 1, seed = 1)
  held <- head(train, length(train) %/% 7)
  first <- lightgbm::lgb.train(options, rows(setdiff(train, held)), 3000, list(held = rows(held)),
    early_stopping_rounds = 50, verbose = -1
  )
  predict(lightgbm::lgb.train(options, rows(train), first$best_iter, verbose = -1), numbers[-train, ])
}

lasso <- function(x, y, train) {
  columns <- lapply(x, function(column) {
    if (is_labels(column)) {
      labels <- as.integer(addNA(factor(column), ifany = TRUE))
      return(outer(labels, seq_len(max(labels)), "==") + 0)
    }
    column <- as.numeric(column)
    cbind(ifelse(is.na(column), mean(column[train], na.rm = TRUE), column), is.na(column))
  })
  design <- do.call(cbind, columns)
  predict(glmnet::cv.glmnet(design[train, ], y[train]), design[-train, ], s = "lambda.min")
}

folder <- commandArgs(trailingOnly = TRUE)[1]
dir.create(folder, showWarnings = FALSE)
errors <- lapply(tables, function(entry) {
  rows <- shuffled(entry)
  train <- seq_len(round(0.8 * nrow(rows)))
  path <- function(part) file.path(folder, paste0(entry[2], ".", part, ".csv"))
  write.csv(rows[train, ], path("train"), row.names = FALSE, na = "")
  write.csv(rows[-train, ], path("test"), row.names = FALSE, na = "")
  x <- rows[-ncol(rows)]
  y <- rows[[ncol(rows)]]
  predicted <- list(
    "LightGBM" = boosted(x, y, train, "l2"),
    "LightGBM-L1" = boosted(x, y, train, "l1"),
    "cv.glmnet" = lasso(x, y, train)
  )
  data.frame(data = entry[2], rival = names(predicted), mae = sapply(predicted, function(p) mean(abs(p - y[-train]))))
})
write.table(do.call(rbind, errors), file.path(folder, "rivals.tsv"), sep = "\t", quote = FALSE, row.names = FALSE)
