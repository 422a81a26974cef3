"""A simply supported strip under a row of equal patch loads, each of unit total load."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
STEP = 0.01  # m


def patch_moment(span: float, width: float, centre: Array | float, x: Array | float) -> Array:
    """The moment at x from one patch; what falls outside the span is dropped."""
    start, end = np.clip(centre - width / 2, 0, span), np.clip(centre + width / 2, 0, span)
    cut = np.clip(x, start, end)
    moment: Array = (cut**2 - start**2) * (span - x) + ((span - cut) ** 2 - (span - end) ** 2) * x
    return moment / (2 * span * width)


def moment_envelope(span: float, width: float, offsets: Sequence[float]) -> tuple[Array, Array]:
    """Sections along the span, and the greatest moment at each as the row rolls across in 10 mm steps.

    The offsets must be whole steps, so that one patch's moments serve every patch.
    """
    x = np.linspace(0, span, 2 * math.ceil(span / 2 / STEP) + 1)
    reach = math.ceil((span + width) / 2 / STEP)
    single = patch_moment(span, width, span / 2 + STEP * np.arange(-reach, reach + 1)[:, None], x)
    shifts = [round((max(offsets) - offset) / STEP) for offset in offsets]
    total = np.zeros((len(single) + max(shifts), len(x)))
    for shift in shifts:
        total[shift : shift + len(single)] += single
    return x, total.max(axis=0)
