"""A structure as elements of high degree, assembled once for every wave number around the axis."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from .._base.checks import Array, place
from .._base.errors import ModelError
from .._numerics.eigenvalues import hold
from .._numerics.forms import Block, Form, Linear, Product
from .._numerics.mesh import Mesh
from .._numerics.shapes import Shapes
from .._theory import sanders
from .._theory.sanders import square
from .._theory.symbols import RESULTANTS, ROW, Stations
from ..model._joints import AXIAL, RADIAL, ROTATION
from ..model._structure import Structure
from ..model._supports import centroid_radius
from ..model._wall import Wall
from . import _panels
from ._nodes import AROUND, PER_NODE, Nodes
from ._rigid_movements import left_free, rigid

SHAPES = Shapes(12)
MOST_ELEMENTS = 4000
# An element's own unknowns: the stretch at each end, which may jump at a node, and the bubbles of U, W and V.
_FLAT = SHAPES.flat_bubbles.shape[-1]
_STRETCH = 2 * PER_NODE
_U_BUBBLES = slice(_STRETCH + 2, _STRETCH + 2 + _FLAT)
_W_BUBBLES = slice(_U_BUBBLES.stop, _U_BUBBLES.stop + _FLAT)
V_BUBBLES = slice(_W_BUBBLES.stop, _W_BUBBLES.stop + SHAPES.bubbles.shape[-1])
_V_AT_NODES = [AROUND, PER_NODE + AROUND]
_HIGHEST = [bubbles.stop - k for bubbles in (_U_BUBBLES, _W_BUBBLES, V_BUBBLES) for k in (1, 2)]
# What the axis holds. There the unknown U is a sway, which moves V by as much the other way.
_HELD_AT_A_POLE = {0: [RADIAL, ROTATION, AROUND], 1: [AXIAL, AROUND]}


def smooth_stretches(wall: Wall) -> list[float]:
    """The wall's breaks, less any of the load's that would leave an element too short to keep its digits."""
    kept = wall.shape_breaks
    least = max(float(wall.thickness(0.5) / wall.at(0.5).ds_du) / 4, 0.002)
    for u in wall.breaks:
        if np.abs(np.subtract(kept, u)).min() > least:
            kept.append(u)
    return sorted(kept)


class HarmonicModel:
    """Vectors are (unknown, case), and ``n`` gives the wave number of each case."""

    def __init__(self, structure: Structure, mesh: Mesh, shapes: _panels.Shapes | None = None) -> None:
        if mesh.count > MOST_ELEMENTS:
            raise ModelError(
                f"Out of round, this shell needs {mesh.count:,} elements, and the limit is {MOST_ELEMENTS:,}. "
                "Use fewer segments, or model a shorter part of it."
            )
        self.structure, self.mesh = structure, mesh
        self.panels = panels = _panels.Panels(structure, mesh, SHAPES.rule, shapes)
        self.at = at = panels.at
        self.nodes = Nodes(structure, mesh, V_BUBBLES.stop - 2 * PER_NODE)
        self.freedoms = self.nodes.freedoms(self._held_by_beds())
        self.area = at.r * panels.ds * np.pad(SHAPES.rule.weights, 1)  # per radian
        self.movement = self._movement()
        kappa_1 = at.cos * panels.d_ds(at.sin) - at.sin * panels.d_ds(at.cos)
        self.strains = sanders.strains(at, kappa_1, self.movement)

        placed = [(node, ring) for node, joint in enumerate(structure.joints) for ring in joint.rings]
        self.rings = [ring for _, ring in placed]
        self.ring_unknowns = Nodes.unknowns_at(np.array([node for node, _ in placed]))
        self.ring_radius = self.of_rings(map(centroid_radius, self.rings))
        r_joint, dr, dz = np.array([(ring.at[0], *ring.offset) for ring in self.rings]).reshape(-1, 3, 1).swapaxes(0, 1)
        of_the_joint = _at_a_node(np.tile(np.eye(PER_NODE), (len(placed), 1, 1)))
        self.ring_strains = sanders.ring_strains(r_joint, dr, dz, *of_the_joint)

        bed = [square(at.k, self.strains.w)] * structure.has_foundation
        self.elastic = self.form(sanders.elastic(at, self.strains) + bed, self._elastic_rings())
        self.stiffness = Form(self.freedoms, [*self.elastic.blocks, self._springs()])

    def _held_by_beds(self) -> Array:
        held = [np.array([], int)]
        for wall, span in zip(self.structure.walls, self.mesh.spans):
            if wall.foundation:
                own = self.nodes.unknowns[span]
                held += [own[:, _V_AT_NODES].ravel(), own[:, V_BUBBLES].ravel()]
                held += [own[-end, [PER_NODE * end + RADIAL]] for end in (0, 1) if wall.poles[end]]
        return np.concatenate(held)

    def _movement(self) -> sanders.Movement:
        at, ds = self.at, self.panels.ds
        U, W, V = np.zeros((3, 3, *ds.shape, V_BUBBLES.stop))  # each is (derivative, element, node, unknown)
        for end in (0, 1):
            first = PER_NODE * end
            U[..., first + RADIAL] = W[..., first + AXIAL] = SHAPES.values[:, None, :, end]
            V[..., first + AROUND] = SHAPES.hats[:, None, :, end]
            slope = SHAPES.slopes[:, None, :, end] * ds[:, -end, None]
            cos, sin = at.cos[:, -end, None], at.sin[:, -end, None]
            U[..., first + ROTATION], W[..., first + ROTATION] = sin * slope, cos * slope
            U[..., _STRETCH + end], W[..., _STRETCH + end] = cos * slope, -sin * slope
        U[..., _U_BUBBLES] = W[..., _W_BUBBLES] = SHAPES.flat_bubbles[:, None]
        V[..., V_BUBBLES] = SHAPES.bubbles[:, None]
        for element, node in self.panels.poles:
            first = PER_NODE * -node
            V[:, element, :, first + RADIAL] = -V[:, element, :, first + AROUND]

        speeding = self.panels.d_ds(ds) / ds
        dU, dW, dV = (Linear({0: one[1]}) / ds for one in (U, W, V))
        d2U = Linear({0: U[2]}) / ds**2 - speeding * dU
        d2W = Linear({0: W[2]}) / ds**2 - speeding * dW
        return sanders.Movement(Linear({0: U[0]}), Linear({0: W[0]}), Linear({0: V[0]}), dU, dW, dV, d2U, d2W)

    @staticmethod
    def of_rings(values: Iterable[float]) -> Array:
        return np.array(list(values), float)[:, None]

    def form(self, of_walls: Sequence[Product], of_rings: Sequence[Product] = ()) -> Form:
        walls = [one._replace(weight=one.weight * self.area) for one in of_walls]
        rings = [one._replace(weight=one.weight * self.ring_radius) for one in of_rings]
        return Form(self.freedoms, [Block(self.nodes.unknowns, walls), Block(self.ring_unknowns, rings)])

    def _elastic_rings(self) -> list[Product]:
        E = self.of_rings(ring.material.E for ring in self.rings)
        G = E / self.of_rings(2 + 2 * ring.material.nu for ring in self.rings)
        area, inertia, inertia_plan, torsion = (
            self.of_rings(getattr(ring, name) or 0 for ring in self.rings)
            for name in ("area", "inertia", "inertia_plan", "torsion")
        )
        e = self.ring_strains
        return [
            square(E * area, e.stretch),
            square(E * inertia, e.bend),
            square(E * inertia_plan, e.bend_in_plan),
            square(G * torsion, e.twist),
        ]

    def _springs(self) -> Block:
        sprung = {node: joint for node, joint in enumerate(self.structure.joints) if joint.springs.any()}
        springs = np.zeros((len(sprung), PER_NODE, PER_NODE))
        for matrix, joint in zip(springs, sprung.values()):
            matrix[:AROUND, :AROUND] = joint.springs * ([0, 1, 0] if joint.on_axis else 1)
        return _block_of(np.array(list(sprung)), springs)

    def band(self, form: Form, n: int, diagonal: float = 0.0) -> Array:
        """With what the axis holds at this n cut off."""
        poles = [node for node, joint in enumerate(self.structure.joints) if joint.on_axis]
        held = Nodes.unknowns_at(np.array(poles))[:, _HELD_AT_A_POLE.get(n, slice(None))].ravel()
        return hold(form.band(n), self.freedoms.position[held[self.freedoms.share[held] != 0]], diagonal)

    def free_unknowns(self, n: int) -> Array:
        """1 for each free unknown that this n may move, and 0 for those that the axis holds."""
        return 1 - self.band(Form(self.freedoms, []), n, 1.0)[:, 0]

    def stiffness_band(self, n: int, pinned: bool = True) -> Array:
        if n > 0:
            self._check_rings()
        band = self.band(self.stiffness, n, 1.0)
        return band + self._pins[n].band(n) if pinned and n in self._pins else band

    def _check_rings(self) -> None:
        for ring in self.rings:
            if missing := [name for name in ("inertia_plan", "torsion") if getattr(ring, name) is None]:
                raise ModelError(
                    f"The Ring at {place(ring.at)} must bend out of round, so it needs {' and '.join(missing)}. For a "
                    "rectangle b wide and h high, inertia_plan is h b³/12, and torsion about 0.14 b⁴ if it is square."
                )

    @cached_property
    def free_movements(self) -> dict[int, Array]:
        return {n: left_free(self.structure, n) for n in (0, 1)}

    @cached_property
    def _pins(self) -> dict[int, Form]:
        """A spring at one node for each rigid movement. It carries nothing, as long as the loads balance.

        That node is the widest end of a segment, and of several the lowest, so all cases of one structure share it.
        """
        structure = self.structure
        ends = structure.ends_of_segments
        widest = max(ends, key=lambda joint: (round(joint.at[0] / structure.size, 5), -joint.at[1]))
        node, (r, z) = structure.joints.index(widest), widest.at
        if r == 0:  # a closed shell of one segment has its joints on the axis
            element = int(self.at.r[:-1, -1].argmax())
            node, r, z = self.nodes.of_elements[element, 1], self.at.r[element, -1], self.panels.z[element, -1]
        pins = {}
        for n, free in self.free_movements.items():
            if free.size:
                directions = np.linalg.qr(rigid(n, r, z) @ free * [[1], [1], [0], [1]])[0]
                spring = self.at.Et.max() * directions @ directions.T
                pins[n] = Form(self.freedoms, [_block_of(np.array([node]), spring[None])])
        return pins

    def unresolved(self, n: Array, vectors: Array) -> Array:
        """For each element, the worst share of a case's energy that its highest bubbles have."""
        highest = np.zeros_like(vectors)
        unknowns = self.nodes.unknowns[:, _HIGHEST]
        highest[unknowns] = vectors[unknowns]
        return (self.elastic.by_element(n, highest)[0] / self.stiffness.value(n, vectors)).max(axis=1)

    def series(self, n: Array, vectors: Array, heat: Stations | None = None) -> Array:
        """As (case, field, element, term). The last three fields vary like sin nθ."""
        own = vectors[self.nodes.unknowns]

        def value(quantity: Linear) -> Array:
            return np.moveaxis(quantity.of(n, own), -1, 0)

        at = heat or self.at._replace(eps_T=np.zeros(1), M_T=np.zeros(1))
        stored, sheared = sanders.fields(at, value, self.movement, self.strains, n[:, None, None], self.panels.d_ds)
        values = np.stack([*stored, *sheared], axis=1)
        self.panels.mend_poles(values[:, RESULTANTS.start : len(ROW)])
        self.panels.mend_poles(values[:, len(ROW) + 1 :])
        return values @ SHAPES.rule.to_series


def as_complex(n: Array, series: Array) -> Array:
    """So that each field is the real part of its series times exp(inθ)."""
    series = series.astype(complex)
    series[n > 0, len(ROW) :] *= -1j
    return series


def _at_a_node(rows: Array) -> list[Linear]:
    """The quantities that the rows of a matrix, or of one for each node, make of a node's unknowns."""
    return [Linear({0: row.reshape(-1, 1, PER_NODE)}) for row in np.moveaxis(rows, -2, 0)]


def _block_of(nodes: Array, matrices: Array) -> Block:
    """Of a symmetric matrix at each of some nodes."""
    ones = np.ones((len(nodes), 1))
    units = _at_a_node(np.broadcast_to(np.eye(PER_NODE), matrices.shape))
    return Block(Nodes.unknowns_at(nodes), [Product(ones, *pair) for pair in zip(units, _at_a_node(matrices))])
