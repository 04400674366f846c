# Writes further public tables of counts, amounts and two labels, each with its sources.tsv.
# Usage: Rscript outcome-tables.R FOLDER. The defaults were tuned on FOLDER/tuned, and not on FOLDER/untuned.

# Package, table, kind, class, exposure, and the columns that give the class away or are ids.
tables <- list(
  tuned = list(
    c("AER", "NMES1988", "count", "visits", "", "nvisits", "ovisits", "novisits", "emergency"),
    c("AER", "RecreationDemand", "count", "trips", ""),
    c("AER", "CreditCard", "count", "reports", "", "card"),
    c("AER", "Fatalities", "count", "nfatal1517", "pop1517", "fatal", "nfatal", "sfatal", "fatal1517", "afatal"),
    c("AER", "PSID1976", "amount", "hours", "", "participation", "wage", "repwage"),
    c("AER", "SwissLabor", "yes-no", "participation", ""),
    c("AER", "HealthInsurance", "yes-no", "insurance", ""),
    c("modeldata", "attrition", "yes-no", "Attrition", ""),
    c("modeldata", "cells", "yes-no", "class", "", "case"),
    c("carData", "TitanicSurvival", "yes-no", "survived", "")
  ),
  untuned = list(
    c("AER", "PhDPublications", "count", "articles", ""),
    c("AER", "Medicaid1986", "count", "visits", "exposure"),
    c("AER", "GSS7402", "count", "kids", "", "agefirstbirth"),
    c("carData", "Ornstein", "count", "interlocks", ""),
    c("MASS", "epil", "count", "y", "", "lbase", "lage", "V4"),
    c("AER", "Affairs", "amount", "affairs", ""),
    c("AER", "CreditCard", "amount", "expenditure", "", "card", "share"),
    c("AER", "Fertility2", "amount", "work", ""),
    c("modeldata", "lending_club", "yes-no", "Class", ""),
    c("modeldata", "wa_churn", "yes-no", "churn", ""),
    c("modeldata", "stackoverflow", "yes-no", "Remote", ""),
    c("modeldata", "ad_data", "yes-no", "Class", ""),
    c("carData", "Arrests", "yes-no", "released", ""),
    c("carData", "Wells", "yes-no", "switch", ""),
    c("AER", "SmokeBan", "yes-no", "smoker", ""),
    c("MASS", "biopsy", "yes-no", "class", "", "ID")
  )
)
most_rows <- 15000

write_table <- function(entry, folder) {
  found <- new.env()
  data(list = entry[2], package = entry[1], envir = found)
  rows <- as.data.frame(found[[entry[2]]])
  rows <- rows[!is.na(rows[[entry[4]]]), c(setdiff(names(rows), entry[-c(1:3, 5)]), entry[4])]
  set.seed(1)
  rows <- head(rows[sample(nrow(rows)), ], most_rows)
  train <- seq_len(round(2 / 3 * nrow(rows)))
  path <- function(part) file.path(folder, paste0(entry[2], ".", part, ".csv"))
  write.csv(rows[train, ], path("train"), row.names = FALSE, na = "")
  write.csv(rows[-train, ], path("test"), row.names = FALSE, na = "")
  data.frame(name = entry[2], kind = entry[3], exposure = entry[5], source = paste0(entry[1], "/", entry[2]))
}

for (part in names(tables)) {
  folder <- file.path(commandArgs(trailingOnly = TRUE)[1], part)
  dir.create(folder, showWarnings = FALSE, recursive = TRUE)
  sources <- do.call(rbind, lapply(tables[[part]], write_table, folder))
  write.table(sources, file.path(folder, "sources.tsv"), sep = "\t", quote = FALSE, row.names = FALSE)
}
