"""The peers' side of io.js. Each function returns the work to time, and its answer."""

import numpy as np
import pandas as pd


def column_sums(frame):
    return frame.select_dtypes("number").sum()


def csv(data):
    # The default parser, which is faster than its exact `float_precision="round_trip"`.
    return lambda: pd.read_csv(data["path"]), column_sums


def csv_spreadsheet(data):
    return lambda: pd.read_csv(data["path"], sep=";", decimal=","), column_sums


csv_text = csv


def parquet(data):
    return lambda: pd.read_parquet(data["path"]), column_sums


def npy(data):
    return lambda: np.load(data["path"]), np.sum
