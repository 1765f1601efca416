"""Names for the array types that `core` passes around."""

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]
ByteArray = NDArray[np.uint8]
DateArray = NDArray[np.datetime64]
ObjectArray = NDArray[np.object_]
