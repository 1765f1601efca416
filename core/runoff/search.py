"""Dynamically dimensioned search (Tolson and Shoemaker 2007), with a batch of neighbours at each step."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.arrays import FloatArray
from ..base.feedback import Feedback

_RADIUS = 0.2


def maximise(
    score: Callable[[FloatArray], FloatArray],
    dimensions: int,
    evaluations: int,
    rng: np.random.Generator,
    feedback: Feedback,
) -> FloatArray:
    """The best point found in the unit cube. `score` takes candidates × dimensions."""
    # A wide batch costs little more than a narrow one, but more steps search better. Both grow with the effort.
    steps = max(min(round(0.9 * evaluations**0.5), evaluations // 8), 1)
    batches = [len(part) for part in np.array_split(np.arange(evaluations), steps)]
    candidates = rng.random((batches[0], dimensions))
    scores = score(candidates)
    best, best_score, gains = candidates[scores.argmax()], scores.max(), np.zeros((0, dimensions))
    for step, batch in enumerate(feedback.steps(batches[1:]), start=1):
        # Ever fewer dimensions move, as in DDS; and by smaller steps too, since a batch has few turns to settle in.
        moving = rng.random((batch, dimensions)) < 1 - np.log(step) / np.log(len(batches))
        moving[np.arange(batch), rng.integers(dimensions, size=batch)] = True
        moves = moving * rng.standard_normal((batch, dimensions)) * _RADIUS * rng.choice([1, 0.3], (batch, 1))
        # One at a time, DDS would have kept each of the last batch's gains. So they are tried together.
        joint = np.cumsum(gains[: batch // 4], axis=0)
        moves[: len(joint)] = joint
        candidates = np.clip(best + moves, 0, 1)
        scores = score(candidates)
        better = [index for index in np.argsort(-scores) if scores[index] > best_score]
        gains = candidates[better] - best
        if better:
            best, best_score = candidates[better[0]], scores[better[0]]
            gains = np.roll(gains, -1, axis=0)  # the best move is made; trying it again comes last
    return best
