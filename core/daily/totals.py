"""How a record's monthly and annual totals vary, from whichever months are complete."""

from __future__ import annotations

import numpy as np

from ..base.arrays import FloatArray


def covariance(first: FloatArray, second: FloatArray) -> FloatArray:
    """Columns × columns, each pair from the rows that have both (n − 1). 0 where under two do."""
    have_first, have_second = (~np.isnan(first)).astype(float), (~np.isnan(second)).astype(float)
    first, second = np.nan_to_num(first), np.nan_to_num(second)
    count = have_first.T @ have_second
    products = first.T @ second - (first.T @ have_second) * (have_first.T @ second) / np.maximum(count, 1)
    return products / np.maximum(count - 1, 1)


def variances(monthly: FloatArray) -> tuple[FloatArray, float]:
    """The variance of each month's total and of the year's, from years × 12 with NaN for a gap."""
    matrix = covariance(monthly, monthly)
    return np.maximum(np.diag(matrix), 0), max(float(matrix.sum()), 0.1 * float(np.trace(matrix)))


def year_to_year_correlation(monthly: FloatArray) -> float:
    annual = variances(monthly)[1]
    return float(np.clip(covariance(monthly[1:], monthly[:-1]).sum() / annual, -0.9, 0.9)) if annual > 0 else 0.0


def month_to_month_correlation(monthly: FloatArray) -> FloatArray:
    """Of each month's total with the one before it."""
    before = np.append(np.nan, monthly.ravel()[:-1]).reshape(monthly.shape)
    scale = np.sqrt(variances(monthly)[0] * variances(before)[0])
    return np.clip(np.divide(np.diag(covariance(monthly, before)), scale, out=np.zeros(12), where=scale > 0), -0.9, 0.9)
