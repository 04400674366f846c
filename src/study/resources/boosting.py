"""The boosted rivals, on one thread, for CSV files whose class is last.

    boosting.py seconds FILE      prints the seconds that LightGBM takes, without reading the file
    boosting.py catboost FOLDER   adds CatBoost's test errors to the rivals.tsv of a folder of tables
    boosting.py cells FOLDER      writes each table with wrong cells as NAME.cells.csv, and adds what they cost LightGBM

Each stops early on a seventh of the rows, and then fits all of them.
"""

import sys
import time
from pathlib import Path

import numpy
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


def lightgbm_model(x, y, loss):
    import lightgbm

    settings = {"objective": loss, "learning_rate": 0.05, "feature_fraction": 0.8, "num_threads": 1, "seed": 1, "verbose": -1}
    held = len(y) // 7
    stopped = lightgbm.train(
        settings,
        lightgbm.Dataset(x[held:], y[held:]),
        num_boost_round=3000,
        valid_sets=[lightgbm.Dataset(x[:held], y[:held])],
        callbacks=[lightgbm.early_stopping(50, verbose=False)],
    )
    return lightgbm.train(settings, lightgbm.Dataset(x, y), num_boost_round=stopped.best_iteration)


def lightgbm_seconds(file):
    import lightgbm  # Before the clock starts.

    x, y = encoded(read(file))
    start = time.perf_counter()
    lightgbm_model(x, y, "l2")
    return time.perf_counter() - start


def with_test_rows(known, train):
    return encoded(pandas.concat([known, read(str(train).replace(".train.", ".test."))], ignore_index=True))


def lightgbm_error(known, train):
    """That of the better loss."""
    x, y = with_test_rows(known, train)
    rows = len(known)
    return min((y[rows:] - lightgbm_model(x[:rows], y[:rows], loss).predict(x[rows:])).abs().mean() for loss in ["l2", "l1"])


def catboost_error(train, loss):
    from catboost import CatBoostRegressor

    known = read(train)
    x, y = with_test_rows(known, train)
    labels = list(x.select_dtypes("category"))
    x[labels] = x[labels].astype(object).fillna("").astype(str)
    rows, held = len(known), len(known) // 7
    settings = {"loss_function": loss, "learning_rate": 0.08, "cat_features": labels, "thread_count": 1, "random_seed": 1}
    quiet = {"verbose": False, "allow_writing_files": False}
    stopped = CatBoostRegressor(iterations=3000, early_stopping_rounds=50, **settings, **quiet)
    stopped.fit(x[held:rows], y[held:rows], eval_set=(x[:held], y[:held]))
    model = CatBoostRegressor(iterations=stopped.tree_count_, **settings, **quiet).fit(x[:rows], y[:rows])
    return (y[rows:] - model.predict(x[rows:])).abs().mean()


def record(train, rival, error):
    file = train.parent / "rivals.tsv"
    row = {"data": train.name.removesuffix(".train.csv"), "rival": rival, "mae": error}
    rivals = pandas.concat([pandas.read_csv(file, sep="\t"), pandas.DataFrame([row])])
    rivals.drop_duplicates(["data", "rival"], keep="last").to_csv(file, sep="\t", index=False, na_rep="NA")


def add_catboost(train):
    record(train, "CatBoost", catboost_error(train, "RMSE"))
    record(train, "CatBoost-L1", catboost_error(train, "MAE"))


def add_wrong_cells(train):
    """Each numeric cell, the class's too, is 100 times too large with a chance of 2%."""
    clean = read(train)
    wrong = clean.copy()
    random = numpy.random.default_rng(1)
    for name in wrong.select_dtypes("number"):
        wrong[name] *= numpy.where(random.random(len(wrong)) < 0.02, 100, 1)
    wrong.to_csv(str(train).replace(".train.", ".cells."), index=False)
    record(train, "LightGBM, clean cells", lightgbm_error(clean, train))
    record(train, "LightGBM, wrong cells", lightgbm_error(wrong, train))


if sys.argv[1] == "seconds":
    print(lightgbm_seconds(sys.argv[2]))
else:
    for table in sorted(Path(sys.argv[2]).glob("*.train.csv")):
        {"catboost": add_catboost, "cells": add_wrong_cells}[sys.argv[1]](table)
