# What a user of R runs to get from a CSV file, with its class last, to a tuned model.
suppressMessages({library(data.table); library(glmnet)})
table <- fread(commandArgs(TRUE)[1])
last <- ncol(table)
print(coef(cv.glmnet(as.matrix(table[, -last, with = FALSE]), table[[last]])))
