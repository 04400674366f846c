"""The boosted rivals, on one thread, for CSV files whose class is last.

    boosting.py seconds FILE      prints the seconds that LightGBM takes, without reading the file
    boosting.py catboost FOLDER   adds CatBoost's test errors to the rivals.tsv of a folder of tables

Each stops early on a seventh of the rows, and then fits all of them.
"""

import sys
import time
from pathlib import Path

import pandas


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


def read(file):
    return pandas.read_csv(file, keep_default_na=False, na_values=[""])


def encoded(table):
    columns = {}
    for j in range(table.shape[1] - 1):
        columns.update(features(f"c{j}", table.iloc[:, j]))
    return pandas.DataFrame(columns), table.iloc[:, -1]


def lightgbm_seconds(file):
    import lightgbm

    settings = {"learning_rate": 0.05, "feature_fraction": 0.8, "num_threads": 1, "seed": 1, "verbose": -1}
    x, y = encoded(read(file))
    held = len(y) // 7
    start = time.perf_counter()
    stopped = lightgbm.train(
        settings,
        lightgbm.Dataset(x[held:], y[held:]),
        num_boost_round=3000,
        valid_sets=[lightgbm.Dataset(x[:held], y[:held])],
        callbacks=[lightgbm.early_stopping(50, verbose=False)],
    )
    lightgbm.train(settings, lightgbm.Dataset(x, y), num_boost_round=stopped.best_iteration)
    return time.perf_counter() - start


def catboost_error(train, loss):
    from catboost import CatBoostRegressor

    known = read(train)
    x, y = encoded(pandas.concat([known, read(str(train).replace(".train.", ".test."))], ignore_index=True))
    labels = list(x.select_dtypes("category"))
    x[labels] = x[labels].astype(object).fillna("").astype(str)
    rows, held = len(known), len(known) // 7
    settings = {"loss_function": loss, "learning_rate": 0.08, "cat_features": labels, "thread_count": 1, "random_seed": 1}
    quiet = {"verbose": False, "allow_writing_files": False}
    stopped = CatBoostRegressor(iterations=3000, early_stopping_rounds=50, **settings, **quiet)
    stopped.fit(x[held:rows], y[held:rows], eval_set=(x[:held], y[:held]))
    model = CatBoostRegressor(iterations=stopped.tree_count_, **settings, **quiet).fit(x[:rows], y[:rows])
    return (y[rows:] - model.predict(x[rows:])).abs().mean()


def add_catboost(folder):
    for train in sorted(folder.glob("*.train.csv")):
        for rival, loss in {"CatBoost": "RMSE", "CatBoost-L1": "MAE"}.items():
            row = {"data": train.name.removesuffix(".train.csv"), "rival": rival, "mae": catboost_error(train, loss)}
            rivals = pandas.concat([pandas.read_csv(folder / "rivals.tsv", sep="\t"), pandas.DataFrame([row])])
            rivals.drop_duplicates(["data", "rival"], keep="last").to_csv(folder / "rivals.tsv", sep="\t", index=False, na_rep="NA")


if sys.argv[1] == "seconds":
    print(lightgbm_seconds(sys.argv[2]))
else:
    add_catboost(Path(sys.argv[2]))
