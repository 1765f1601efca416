"""The multiscale model: wet days and their depths follow two hidden normal variables, each with a daily, a monthly and
a slow term. The slow terms make wet and dry years.
"""

from .fitting import fit
from .simulation import generate

__all__ = ["fit", "generate"]
