"""The stiffness method on closed-form elements, with the 1963 report's three ways of loading (chapter 13).

An element's constants are the movements (u_r, u_z, rotation) of its two joints.
"""

from __future__ import annotations

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError, warn
from .._numerics.assembly import assemble, at_wall_ends, constants_of, states_of
from .._numerics.mesh import Mesh
from .._theory import joints
from .._theory.symbols import LOAD, MOVEMENTS, ROW
from ..model._structure import Structure
from ..solution._results import Results
from ._cap_element import CapElement
from ._facets import Facets
from ._membrane import membrane
from ._membrane_state import RULE
from ._ring_elements import RingElements

_CURE = "Leave out formulation=, loading= and apex=, or use 'exact'."
_MARKS = (2.0, 6.0, 15.0, 36.0)


def by_closed_forms(structure: Structure, facets: list[Facets], formulation: str, loading: str, apex: str) -> Results:
    if apex == "held" and structure.under_point_forces:
        raise ModelError("apex='held' puts a support of its own on the axis, where this shell has a load or joint.")
    base = membrane(structure) if loading == "edge-displacement" else None
    chains = [_Chain(one, formulation, loading) for one in facets]
    rings = Mesh([one.joints for one in facets])
    ends = np.concatenate([chain.ends(apex == "held") for chain in chains])
    if base is not None:
        for wall, span in enumerate(rings.spans):
            state = base.state_at(wall, rings.breaks[wall]).T
            ends[span, ..., LOAD] += np.stack([state[:-1], state[1:]], axis=1)
    units = np.array([1, 1, 1 / structure.size] * 2 + [1])
    system = assemble(rings, ends * units, joints.conditions(structure.joints))
    constants = constants_of(rings, system) * units

    others = [np.array([])] * len(chains) if base is None else base.mesh.breaks
    mesh = Mesh([chain.breaks(own) for chain, own in zip(chains, others)])
    nodes = mesh.points(RULE.nodes)
    values = []
    for wall, chain in enumerate(chains):
        u = nodes[mesh.spans[wall]]
        middle = u[:, RULE.middle, None]
        values.append(chain.fields(constants[rings.spans[wall]], u, middle))
        if base is not None:
            values[-1] += base.stored(base.mesh.containing(wall, middle), u)
    series = np.concatenate(values, axis=1) @ RULE.to_series
    return Results(structure, mesh, series, at_wall_ends(rings, states_of(ends, constants)))


class _Chain:
    """The elements of one segment: rings, and a cap at each pole."""

    def __init__(self, facets: Facets, formulation: str, loading: str) -> None:
        _check_loads(facets, loading)
        _check_shapes(facets, formulation)
        self.facets = facets
        self.rings = RingElements(facets, formulation, loading)
        self.caps = [CapElement(facets, cap, formulation, loading) for cap in facets.caps]

    def ends(self, held: bool) -> Array:
        ends = np.zeros((self.facets.count, 2, LOAD, LOAD + 1))
        ends[self.facets.rings] = self.rings.ends()
        for cap in self.caps:
            ends[cap.element] = cap.ends(held)
        ends[:, :, MOVEMENTS] = np.eye(LOAD, LOAD + 1).reshape(2, 3, -1)
        return ends

    def breaks(self, others: Array) -> Array:
        return self.facets.breaks(_MARKS, np.concatenate([others, *(cap.breaks() for cap in self.caps)]))

    def fields(self, constants: Array, u: Array, middle: Array) -> Array:
        """The stored fields (field, piece, node)."""
        elements, fraction = self.facets.locate(u, middle)
        element = elements[:, 0]
        values = np.zeros((len(ROW), *u.shape))
        rows = np.isin(element, self.facets.rings)
        values[:, rows] = self.rings.fields(constants, element[rows], fraction[rows])
        for cap in self.caps:
            rows = element == cap.element
            values[:, rows] = cap.fields(constants[cap.element], fraction[rows])
        return values


def _check_shapes(facets: Facets, formulation: str) -> None:
    label = facets.wall.label
    too_deep = any(facets.length[cap] > abs(facets.cap_radius(cap)) for cap in facets.caps)
    if too_deep or sum(facets.wall.poles) > len(facets.caps):
        raise ModelError(f"The closed-form elements close a shell with a shallow cap, and {label} has none. {_CURE}")
    steepness = np.abs(facets.dz / facets.length)[facets.rings]
    too_short = (facets.length < 0.02 * facets.t)[facets.rings]
    if too_short.any() or (steepness < np.sin(np.radians(0.1))).any():
        raise ModelError(f"An element of {label} is too flat or too short for the closed forms. {_CURE}")
    if formulation == "1963" and (steepness < np.sin(np.radians(5))).any():
        warn(
            f"A ring of {label} is flatter than 5°. There the 1963 element lacks large moments, and a finer "
            "mesh makes it worse. Leave out formulation=, or give joints= with a larger cap."
        )


def _check_loads(facets: Facets, loading: str) -> None:
    wall = facets.wall
    if wall.foundation:
        raise ModelError(f"The closed-form elements cannot treat the Foundation under {wall.label}. {_CURE}")
    if loading == "fixed-edge" and (wall.loading.force_varies or wall.loading.is_heated):
        raise ModelError(f"The report's fixed-edge loads are for a uniform pressure. {_CURE}")
    if loading == "approximate" and wall.loading.is_heated:
        raise ModelError(f"The report's approximate loads are for forces, not for a temperature. {_CURE}")
    if loading == "edge-displacement" and wall.steps:
        warn(f"The edge displacement misses the bending at a liquid's surface or a step inside {wall.label}. {_CURE}")
