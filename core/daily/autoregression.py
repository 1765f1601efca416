"""First-order autoregression with a coefficient that changes from step to step."""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas

from ..base.arrays import FloatArray


def autoregress(coefficients: FloatArray, shocks: FloatArray, before: float) -> FloatArray:
    """x[t] = coefficients[t]·x[t−1] + shocks[t], solved as a banded triangular system."""
    band = np.empty((2, len(shocks)), order="F")
    np.negative(coefficients[1:], out=band[1, :-1])
    values = shocks.copy()
    values[0] += coefficients[0] * before
    return blas.dtbsv(1, band, values, lower=1, diag=1, overwrite_x=1)
