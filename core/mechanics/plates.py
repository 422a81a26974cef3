"""A thin rectangular plate, simply supported on four sides, by Navier's double series."""

from typing import NamedTuple

import numpy as np

LAST_TERM = 199  # 0.1 % or better under a patch of a twentieth of the side


class Patch(NamedTuple):
    """A rectangle, measured from the plate's corner."""

    x_start: float
    x_end: float
    y_start: float
    y_end: float


class Plate:
    def __init__(self, side_x: float, side_y: float, poisson_ratio: float) -> None:
        self.whole = Patch(0, side_x, 0, side_y)
        orders = np.arange(1, LAST_TERM + 1, 2)  # even terms vanish at the centre
        self._alpha, self._beta = orders * np.pi / side_x, orders * np.pi / side_y
        across, along = self._alpha[:, None] ** 2, self._beta**2
        signs = np.sin(orders * np.pi / 2) / orders
        terms = 4 / np.pi**2 * np.outer(signs, signs) / (across + along) ** 2
        self._terms = np.array([terms * (across + poisson_ratio * along), terms * (along + poisson_ratio * across)])

    def cut(self, patch: Patch) -> Patch | None:
        """The part of a patch that lies on the plate."""
        x_start, x_end = max(patch.x_start, 0), min(patch.x_end, self.whole.x_end)
        y_start, y_end = max(patch.y_start, 0), min(patch.y_end, self.whole.y_end)
        return Patch(x_start, x_end, y_start, y_end) if min(x_end - x_start, y_end - y_start) > 1e-9 else None

    def centre_moments(self, patch: Patch) -> tuple[float, float]:
        """Under a unit pressure on a patch of the plate: the moments that span along x and along y."""
        in_x = np.cos(self._alpha * patch.x_start) - np.cos(self._alpha * patch.x_end)
        in_y = np.cos(self._beta * patch.y_start) - np.cos(self._beta * patch.y_end)
        along_x, along_y = self._terms @ in_y @ in_x
        return float(along_x), float(along_y)
