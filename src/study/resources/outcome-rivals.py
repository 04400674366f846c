"""Writes FOLDER/rivals.tsv: the boosters' test deviance on tables of counts, amounts and two labels.

Usage: python3 outcome-rivals.py FOLDER, and then ./heavylasso accuracy FOLDER
The folder holds sources.tsv, and NAME.train.csv and NAME.test.csv with the class last.
"""

import sys
import time
from pathlib import Path

import catboost
import lightgbm
import numpy as np
import pandas as pd

OBJECTIVES = {"count": "poisson", "amount": "tweedie", "yes-no": "binary"}
LOSSES = {"count": "Poisson", "amount": "Tweedie:variance_power=1.5", "yes-no": "Logloss"}


def score(kind, actual, predicted):
    """The measures of compare, with the same floors."""
    if kind == "yes-no":
        return -np.log(np.maximum(1e-4, np.where(actual == 1, predicted, 1 - predicted))).mean()
    mean = np.maximum(predicted, actual.mean() / 1000)
    if kind == "amount":
        return (4 * (actual**0.5 - mean**0.5) ** 2 / mean**0.5).mean()
    return (2 * (actual * np.log(np.where(actual > 0, actual, 1) / mean) + mean - actual)).mean()


def as_input(column):
    if pd.api.types.is_numeric_dtype(column):
        return column.astype(float)
    times = pd.to_datetime(column, format="ISO8601", utc=True, errors="coerce")
    if times.notna().all():
        return (times - times.min()).dt.total_seconds()
    return column.fillna("(missing)").astype(str).astype("category")


def by_lightgbm(kind, x, rate, weight, held, new):
    """The better of small and large trees, each stopped early, and then fitted to all rows."""

    def rows(some):
        return lightgbm.Dataset(x[some], rate[some], weight=weight[some])

    tried = []
    for leaves in (6, 31):
        options = {"objective": OBJECTIVES[kind], "num_leaves": leaves, "learning_rate": 0.05}
        options.update(feature_fraction=0.8, num_threads=1, seed=1, verbose=-1)
        stop = lightgbm.early_stopping(50, verbose=False)
        fit = lightgbm.train(options, rows(~held), 3000, valid_sets=[rows(held)], callbacks=[stop])
        tried.append((min(fit.best_score["valid_0"].values()), fit.best_iteration, options))
    _, trees, options = min(tried, key=lambda own: own[0])
    return lightgbm.train(options, rows(held | ~held), trees).predict(new)


def by_catboost(kind, x, rate, weight, held, new):
    labels = list(x.select_dtypes("category"))
    unit = 1 if kind == "yes-no" else np.average(rate, weights=weight)

    def rows(some):
        return catboost.Pool(x[some], rate[some] / unit, weight=weight[some], cat_features=labels)

    options = {"loss_function": LOSSES[kind], "learning_rate": 0.05, "iterations": 3000}
    options.update(thread_count=1, random_seed=1, verbose=False, allow_writing_files=False)
    fit = catboost.CatBoost(options).fit(rows(~held), eval_set=rows(held), early_stopping_rounds=50)
    fit = catboost.CatBoost(options | {"iterations": fit.tree_count_}).fit(rows(held | ~held))
    raw = fit.predict(new, prediction_type="RawFormulaVal")
    return 1 / (1 + np.exp(-raw)) if kind == "yes-no" else unit * np.exp(raw)


def results(folder, table):
    parts = [
        pd.read_csv(folder / f"{table.name}.{part}.csv", keep_default_na=False, na_values="")
        for part in ("train", "test")
    ]
    both = pd.concat(parts, ignore_index=True)
    trains = np.arange(len(both)) < len(parts[0])
    target = both.pop(both.columns[-1])
    actual = (target == target.max() if table.kind == "yes-no" else target).to_numpy(float)
    exposure = both.pop(table.exposure).to_numpy(float) if table.exposure else np.ones(len(both))
    x = both.apply(as_input)
    rate = (actual / exposure)[trains]
    place = np.arange(len(rate))
    runs = [("LightGBM", by_lightgbm, rate), ("CatBoost", by_catboost, rate)]
    if table.kind == "yes-no":
        runs.append(("LightGBM, flipped", by_lightgbm, np.where(place % 20 == 7, 1 - rate, rate)))
    for name, rival, written in runs:
        start = time.process_time()
        predicted = rival(table.kind, x[trains], written, exposure[trains], place < len(rate) // 7, x[~trains])
        seconds = time.process_time() - start
        yield table.name, name, score(table.kind, actual[~trains], predicted * exposure[~trains]), seconds


if __name__ == "__main__":
    where = Path(sys.argv[1])
    tables = pd.read_csv(where / "sources.tsv", sep="\t", keep_default_na=False).itertuples()
    lines = [line for table in tables for line in results(where, table)]
    frame = pd.DataFrame(lines, columns=["data", "rival", "deviance", "seconds"])
    frame.to_csv(where / "rivals.tsv", sep="\t", index=False)
