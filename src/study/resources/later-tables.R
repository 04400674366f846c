# Writes public tables whose test rows come after all training rows, each folder with its sources.tsv.
# Usage: Rscript later-tables.R FOLDER [LATER]. The defaults were tuned on FOLDER/tuned, and not on FOLDER/untuned.
# With the folder of the `later` tables, it also writes those at three earlier cut-off dates, into FOLDER/earlier.
arguments <- commandArgs(TRUE)

public <- function(package, name) get(data(list = name, package = package, envir = environment()))

# A time series of R as a table, with the class last. Several series of one kind become a column of labels.
of_series <- function(x, class = NULL) {
  months <- round(as.numeric(time(x)) * 12)
  time <- if (frequency(x) == 1) data.frame(year = months %/% 12) else
    data.frame(date = sprintf("%d-%02d-01", months %/% 12, months %% 12 + 1))
  if (is.null(dim(x))) return(cbind(time, value = as.numeric(x)))
  if (!is.null(class)) return(cbind(time, as.data.frame(x)[class]))
  do.call(rbind, lapply(colnames(x), function(name) cbind(time, series = name, value = as.numeric(x[, name]))))
}

of_years <- function(package, name, columns) {
  table <- public(package, name)[c("year", columns)]
  table$year <- as.integer(as.character(table$year))
  table
}

houses <- function(class) {
  table <- as.data.frame(public("ggplot2", "txhousing"))
  whole <- tapply(!is.na(table[[class]]), table$city, all)
  table <- table[whole[table$city], ]
  data.frame(date = sprintf("%d-%02d-01", table$year, table$month), table[c("city", class)])
}

birthdays <- function() {
  table <- aggregate(births ~ date + state, public("mosaicData", "Birthdays"), sum)
  table <- table[table$state %in% c("AK", "CA", "IA", "NY", "TX", "VT") & format(table$date, "%Y") >= "1984", ]
  transform(table, date = format(date, "%Y-%m-%d"))
}

trains <- function(stations) {
  table <- tail(as.data.frame(public("modeldata", "Chicago")), 2200)
  do.call(rbind, lapply(stations, function(name) data.frame(date = table$date, station = name, riders = table[[name]])))
}

half_hours <- function() {
  load <- as.numeric(public("forecast", "taylor"))
  data.frame(time = format(as.POSIXct("2000-06-05", tz = "UTC") + 1800 * (seq_along(load) - 1), "%Y-%m-%d %H:%M"), load)
}

# The table, whose time comes first; the labels of its series; the steps in a season; and the horizon.
tables <- list(
  tuned = list(
    airline = list(of_series(datasets::AirPassengers), "", 12, 18),
    co2 = list(of_series(datasets::co2), "", 12, 24),
    wine = list(of_series(public("forecast", "wineind")), "", 12, 12),
    uk_gas = list(of_series(datasets::UKgas), "", 4, 8),
    drivers = list(of_series(datasets::Seatbelts, c("kms", "PetrolPrice", "drivers")), "", 12, 12),
    nile = list(of_series(datasets::Nile), "", 1, 10),
    house_sales = list(houses("sales"), "city", 12, 12),
    trains = list(trains(c("Austin", "Belmont", "Oak_Park", "Clark_Lake")), "station", 7, 56),
    half_hours = list(half_hours(), "", 336, 336),
    investment = list(of_years("AER", "Grunfeld", c("firm", "value", "capital", "invest")), "firm", 1, 3),
    robberies = list(of_years("AER", "Guns", c("state", "income", "robbery")), "state", 1, 4),
    pepper = list(of_series(public("AER", "PepperPrice")), "series", 12, 12)
  ),
  untuned = list(
    accidents = list(of_series(datasets::USAccDeaths), "", 12, 12),
    lung_deaths = list(of_series(cbind(men = datasets::mdeaths, women = datasets::fdeaths)), "series", 12, 12),
    earnings = list(of_series(datasets::JohnsonJohnson), "", 4, 8),
    nottingham = list(of_series(datasets::nottem), "", 12, 24),
    yarn = list(of_series(public("forecast", "woolyrnq")), "", 4, 8),
    australian_gas = list(of_series(public("forecast", "gas")), "", 12, 24),
    drinks = list(as.data.frame(public("modeldata", "drinks")), "", 12, 18),
    non_durables = list(of_series(public("AER", "UKNonDurables")), "", 4, 8),
    dutch_sales = list(of_series(public("AER", "DutchSales")), "", 12, 18),
    us_economy = list(of_series(public("AER", "USMacroG")[, c("gdp", "consumption", "invest", "government", "dpi")]), "series", 4, 8),
    house_prices = list(houses("median"), "city", 12, 12),
    birthdays = list(birthdays(), "state", 7, 56),
    us_births = list(as.data.frame(public("fivethirtyeight", "US_births_2000_2014"))[c("date", "births")], "", 7, 91),
    temperatures = list(as.data.frame(public("mosaicData", "Weather"))[c("date", "city", "avg_temp")], "city", 7, 28),
    road_deaths = list(of_years("AER", "USSeatBelts", c("state", "income", "fatalities")), "state", 1, 3),
    airline_costs = list(of_years("AER", "USAirlines", c("firm", "output", "price", "cost")), "firm", 1, 3)
  )
)

write_folder <- function(folder, tables) {
  dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  for (name in names(tables)) {
    table <- tables[[name]][[1]]
    later <- table[[1]] %in% tail(unique(table[[1]]), tables[[name]][[4]])
    write.csv(table[!later, ], file.path(folder, paste0(name, ".train.csv")), row.names = FALSE, na = "")
    write.csv(table[later, ], file.path(folder, paste0(name, ".test.csv")), row.names = FALSE, na = "")
  }
  field <- function(k) sapply(tables, function(own) if (length(own) < k) "" else own[[k]])
  write.table(data.frame(name = names(tables), series = field(2), season = field(3), horizon = field(4), options = field(5)),
              file.path(folder, "sources.tsv"), sep = "\t", quote = FALSE, row.names = FALSE)
}

in_order <- function(own) replace(own, 1, list(own[[1]][order(own[[1]][[1]]), ]))
for (part in names(tables)) write_folder(file.path(arguments[1], part), lapply(tables[[part]], in_order))

if (length(arguments) > 1) {
  sources <- read.delim(file.path(arguments[2], "sources.tsv"), colClasses = "character")
  earlier <- list()
  for (k in seq_len(nrow(sources))) {
    own <- sources[k, ]
    table <- read.csv(file.path(arguments[2], paste0(own$name, ".train.csv")))
    times <- unique(table[[1]])
    horizon <- as.integer(own$horizon)
    for (back in 0:2) {
      kept <- table[table[[1]] %in% head(times, length(times) - round(back * min(1.4 * horizon + 1, length(times) / 8))), ]
      earlier[[paste0(own$name, "-", back + 1)]] <- list(kept, own$series, own$season, horizon, own$options)
    }
  }
  write_folder(file.path(arguments[1], "earlier"), earlier)
}
