"""Prints the seconds that LightGBM takes on one thread for a CSV file whose class is last.

It stops early on a seventh of the rows, and then fits all of them. Reading the file is not timed.
"""

import sys
import time

import lightgbm
import pandas

SETTINGS = {"learning_rate": 0.05, "feature_fraction": 0.8, "num_threads": 1, "seed": 1, "verbose": -1}


def features(name, cells):
    """Numbers as they are, text as categories, and a date with the parts of its calendar."""
    if pandas.api.types.is_numeric_dtype(cells):
        return {name: cells}
    times = pandas.to_datetime(cells, format="ISO8601", utc=True, errors="coerce")
    if times.count() < cells.count():
        return {name: cells.astype("category")}
    clock = times.dt
    parts = [clock.weekday, clock.month, clock.day, clock.dayofyear, 60 * clock.hour + clock.minute]
    varying = [(times - times.min()).dt.total_seconds()] + [part for part in parts if part.nunique() > 1]
    return {f"{name}_{k}": part for k, part in enumerate(varying)}


table = pandas.read_csv(sys.argv[1], keep_default_na=False, na_values=[""])
y = table.iloc[:, -1]
columns = {}
for j in range(table.shape[1] - 1):
    columns.update(features(f"c{j}", table.iloc[:, j]))
x = pandas.DataFrame(columns)
held = len(y) // 7

start = time.perf_counter()
stopped = lightgbm.train(
    SETTINGS,
    lightgbm.Dataset(x[held:], y[held:]),
    num_boost_round=3000,
    valid_sets=[lightgbm.Dataset(x[:held], y[:held])],
    callbacks=[lightgbm.early_stopping(50, verbose=False)],
)
lightgbm.train(SETTINGS, lightgbm.Dataset(x, y), num_boost_round=stopped.best_iteration)
print(time.perf_counter() - start)
