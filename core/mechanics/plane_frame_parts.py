"""What a plane frame is made of, and its loads. SI units; x to the right, y up, rotation anticlockwise."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Cause = Literal["mechanism", "lost_contact", "unsettled", "ill_conditioned"]


class Member(NamedTuple):
    """A straight Euler-Bernoulli bar between two nodes. A hinged end passes no moment to its node."""

    start: int
    end: int
    axial_stiffness: float  # EA; math.inf for a level or upright bar that does not stretch
    bending_stiffness: float  # EI
    hinged_start: bool = False
    hinged_end: bool = False


class Support(NamedTuple):
    """What is held at a node: `Support(3)` is a pin, `Support(3, rotation=True)` a clamp."""

    node: int
    x: bool = True
    y: bool = True
    rotation: bool = False


class Spring(NamedTuple):
    """Resists a node's movement along `direction`, which points from the node into the ground."""

    node: int
    direction: tuple[float, float]
    stiffness: float
    pushes_only: bool = False


class NodeLoad(NamedTuple):
    node: int
    x: float = 0.0
    y: float = 0.0
    moment: float = 0.0


class UniformLoad(NamedTuple):
    """Force on each metre of a member's whole length, in the frame's axes: weight is a negative y."""

    member: int
    x: float = 0.0
    y: float = 0.0


class PointLoad(NamedTuple):
    """A force on a member at a distance from its start, in the frame's axes."""

    member: int
    distance: float
    x: float = 0.0
    y: float = 0.0


Load = NodeLoad | UniformLoad | PointLoad
Loads = Sequence[Load]

EXPLANATIONS: dict[Cause, str] = {
    "mechanism": "the frame is a mechanism: its hinges and supports let it move without straining",
    "lost_contact": "the frame leaves its springs under this load, and what remains is a mechanism",
    "unsettled": "the set of springs in contact does not settle",
    "ill_conditioned": "the stiffnesses differ too widely for the reactions to balance the loads",
}


class FrameError(ArithmeticError):
    """The frame has no trustworthy solution. A case turns `cause` into a refusal."""

    def __init__(self, cause: Cause) -> None:
        super().__init__(EXPLANATIONS[cause])
        self.cause = cause
