"""Fitting Bartlett-Lewis parameters, month by month."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize

from ..base.arrays import FloatArray
from ..base.errors import ClimabrError
from ..base.feedback import Feedback
from ..base.i18n import month_names, tr
from ..base.randomness import Streams
from ..base.settings import Variant
from ..tables.intervals import Intervals
from .model import NAMES, STATISTICS, Pulses
from .observed import monthly_statistics

PAPER_STEPS = (60, 360, 720, 1440)
MIN_DAYS = 56  # of data in each calendar month
POOR_FIT_PC = 25
# A smaller α fits skew better, but as it nears 1 a long series holds storms that drizzle for decades.
_LEAST_ALPHA = {Variant.SIX_PARAMETERS: 2.0, Variant.TIED: 1.5}
_TRIED, _POLISHED = 400, 3
# Months are fitted apart, so a storm's rain must fall soon after it begins, or it would land in other months.
LONGEST_LAG_H = 36


@dataclass(frozen=True)
class PulseFit:
    station: str
    minutes: list[int]
    observed: dict[str, FloatArray]  # months × steps
    months: list[Pulses | None]  # None for a month without rain
    errors_pc: list[float]
    variant: Variant

    def rows(self) -> Iterator[dict[str, object]]:
        for month, (model, error) in enumerate(zip(self.months, self.errors_pc), start=1):
            values = dict(zip(NAMES, map(float, vars(model).values()))) if model else {"lambda": 0.0}
            caution = tr("poor fit") if error > POOR_FIT_PC else None
            yield {
                "station": self.station,
                "month": month,
                "variant": int(self.variant),
                **values,
                "error_pc": error,
                "warning": caution,
            }


def fit_pulses(intervals: Intervals, variant: Variant, feedback: Feedback) -> PulseFit:
    step = int(intervals.year_steps().max())
    if 60 % step:
        raise ClimabrError(tr("its step is {step} minutes, and must divide an hour.", step=step))
    minutes = sorted({step, 120, *PAPER_STEPS})
    observed = monthly_statistics([intervals], minutes)
    if (days := observed["days"][:, -1]).min() < MIN_DAYS:
        raise ClimabrError(
            tr(
                "{month} has {days:.0f} whole days of data, and {needed} are needed.",
                month=month_names()[days.argmin()],
                days=days.min(),
                needed=MIN_DAYS,
            )
        )
    if variant == Variant.SIX_PARAMETERS:
        feedback.warn(
            tr(
                "{station}: the six-parameter model understates short storms, and can miss a month's rain by a fifth. "
                "For design, use the other variant.",
                station=intervals.station,
            )
        )
    months: list[Pulses | None] = []
    errors = []
    for month in range(12):
        feedback.check()
        wanted = {name: observed[name][month] for name in STATISTICS}
        model, error = _fit_month(wanted, np.array(minutes) / 60, variant) if wanted["mean"][0] > 0 else (None, 0.0)
        months.append(model)
        errors.append(error)
        if model is None:
            feedback.warn(
                tr(
                    "{station}: it never rains in {month}, so no storm begins in it.",
                    station=intervals.station,
                    month=month_names()[month],
                )
            )
        elif error > POOR_FIT_PC:
            feedback.warn(
                tr(
                    "{station}: the fit of {month} is poor. Its statistics are off by {error:.0f}%.",
                    station=intervals.station,
                    month=month_names()[month],
                    error=error,
                )
            )
    return PulseFit(intervals.station, minutes, observed, months, errors, variant)


def mean_lag_h(model: Pulses) -> FloatArray:
    """From a storm's origin to its rain. In variant 0 the slow storms also hold the most rain."""
    order = 2 if model.variant == Variant.SIX_PARAMETERS else 1
    return np.asarray(model.nu / (np.maximum(model.alpha - order, 1e-3) * model.phi))


def _weights(hours: FloatArray, variant: Variant) -> dict[str, FloatArray]:
    """Variant 0 has the paper's terms. Variant 1 adds skew and the finest step, and weighs them."""
    if variant == Variant.SIX_PARAMETERS:
        return {
            "mean": 1.0 * (hours == 1),
            **dict.fromkeys(("variance", "lag1", "dry"), 1.0 * np.isin(60 * hours, PAPER_STEPS)),
        }
    each = np.ones(len(hours))
    moments = 3 * hours**-0.25  # these set the maxima, and are known best at short steps
    return {"mean": 1.0 * (hours == 1), "variance": moments, "lag1": 0.7 * each, "dry": 0.6 * each, "skew": moments}


def _fit_month(wanted: dict[str, FloatArray], hours: FloatArray, variant: Variant) -> tuple[Pulses, float]:
    """The parameters with the least Σ(1 − model/observed)², and the root mean square of those terms in per cent."""
    weights = {name: weight * np.isfinite(wanted[name]) for name, weight in _weights(hours, variant).items()}
    # A correlation near 0 would make its relative error boundless.
    scales = {
        name: np.maximum(np.abs(np.nan_to_num(wanted[name])), 0.1 if name == "lag1" else 1e-9) for name in weights
    }

    def model_of(logs: FloatArray, exact_mean: bool = variant == Variant.TIED) -> Pulses:
        rate, cell_hours, mu_x, alpha, phi, kappa = np.exp(logs).T[..., None]
        model = Pulses(rate, cell_hours * alpha, mu_x, alpha, phi, kappa, variant)
        return replace(model, mu_x=mu_x * wanted["mean"][0] / model.mean(hours[:1])) if exact_mean else model

    def misfit(model: Pulses) -> FloatArray:
        found = model.statistics(hours, with_skew="skew" in weights)
        terms = [
            weight * (found[name] - np.nan_to_num(wanted[name])) / scales[name] for name, weight in weights.items()
        ]
        terms.append(5 * np.maximum(np.log(mean_lag_h(model) / LONGEST_LAG_H), 0))
        return np.nan_to_num(np.concatenate(terms, axis=-1), nan=1e3)

    def slopes(logs: FloatArray) -> FloatArray:
        both = misfit(model_of(logs + 1e-4 * np.eye(7, 6, -1)))
        return (both[1:] - both[0]).T / 1e-4

    # Of λ, the mean cell's hours ν/α, μx, α, φ and κ.
    bounds = np.log([(1e-5, 0.3), (0.02, 10), (0.05, 500), (_LEAST_ALPHA[variant], 30), (0.003, 0.9), (0.003, 10)]).T
    tried = Streams(0).rng("pulses").uniform(bounds[0], bounds[1], (_TRIED, 6))
    scaled = model_of(tried, exact_mean=True)
    tried[:, 2] = np.clip(np.log(scaled.mu_x[:, 0]), *(bounds[:, 2] + [1e-3, -1e-3]))
    starts = tried[np.argsort((misfit(scaled) ** 2).sum(axis=1))[:_POLISHED]]
    fits = [
        optimize.least_squares(lambda logs: misfit(model_of(logs)), start, slopes, bounds, ftol=1e-5, max_nfev=60)
        for start in starts
    ]
    best = min(fits, key=lambda fit: fit.cost)
    values = {name: float(value[0]) for name, value in vars(model_of(best.x)).items() if name != "variant"}
    error = 100 * np.sqrt(2 * best.cost / sum((weight**2).sum() for weight in weights.values()))
    return Pulses(**values, variant=variant), float(error)
