"""Short durations from a daily gauge."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import FloatArray

# The disaggregation ratios of DAEE and CETESB (1980), as shares of the wettest 24 hours.
_HALF_HOUR = 0.42 * 0.74
CETESB_SHARES = {
    **{
        minutes: _HALF_HOUR * ratio
        for minutes, ratio in {5: 0.34, 10: 0.54, 15: 0.70, 20: 0.81, 25: 0.91, 30: 1}.items()
    },
    **{60: 0.42, 360: 0.72, 480: 0.78, 600: 0.82, 720: 0.85, 1440: 1.0},
}
CETESB_24_HOURS_TO_DAY = 1.14


def cetesb_maxima(wettest_day_mm: FloatArray, durations: ArrayLike) -> FloatArray:
    """From each year's wettest daily reading. Between the published durations, the ratios are interpolated in
    logarithms.
    """
    logs = np.interp(np.log(durations), np.log(list(CETESB_SHARES)), np.log(list(CETESB_SHARES.values())))
    return CETESB_24_HOURS_TO_DAY * np.exp(logs)[:, None] * wettest_day_mm
