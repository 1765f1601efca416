"""The transition-matrix model: a Markov chain over classes of depth. Gontijo (2007), section 4.2.2."""

from .matrices import fit
from .simulation import generate

__all__ = ["fit", "generate"]
