"""Joining panels into one linear system for all their constants.

A method describes each panel by its *ends*: an array (panel, start or end, component, constant + 1). Each component
is a linear function of the panel's free constants, and the last column is its value when they are all zero.
There may be several such columns, one for each load. The conditions' own values then belong to the last.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._base.checks import Array
from .linear import LinearSystem, solve_linear
from .mesh import Mesh

START, END = 0, 1


class Term(NamedTuple):
    """A matrix times the state at a wall's start or end."""

    wall: int
    end: int
    matrix: Array


class Condition(NamedTuple):
    """The terms add up to the value. It is half as many equations as the state has components."""

    terms: list[Term]
    value: Array | float = 0.0


def assemble(mesh: Mesh, ends: Array, conditions: Iterable[Condition]) -> LinearSystem:
    """Within a wall the state is continuous from panel to panel. The ``conditions`` hold at the walls' ends."""
    _, _, size, width = ends.shape
    half = size // 2
    # A block is the equations of one condition, or half of one continuity. A strip is what one panel adds to a block.
    before = mesh.continued.tolist()
    joined = 2 * len(before)
    blocks = [*range(joined), *range(joined)]
    panels = [panel + step for step in (0, 1) for panel in before for _ in range(2)]
    strips = [ends[mesh.continued, END].reshape(-1, width), -ends[mesh.continued + 1, START].reshape(-1, width)]

    sides = np.zeros((2 * mesh.count, half, width - size))
    for block, (terms, value) in enumerate(conditions, joined):
        sides[block, :, -1] = value
        for wall, end, matrix in terms:
            panel = mesh.at_end(wall, end)
            blocks.append(block)
            panels.append(panel)
            strips.append(matrix @ ends[panel, end])

    values = np.concatenate(strips)
    equations = np.arange(mesh.count * size)
    rows = equations.reshape(-1, half).take(blocks, axis=0).ravel()
    columns = equations.reshape(-1, size).take(panels, axis=0).repeat(half, axis=0)
    sides = sides.reshape(len(equations), -1)
    np.subtract.at(sides, rows, values[:, size:])
    return LinearSystem(rows, columns, values[:, :size], sides)


def constants_of(mesh: Mesh, system: LinearSystem) -> Array:
    """Solve a system that has one load, and give each panel's constants with a 1 after them."""
    constants = solve_linear(system).reshape(mesh.count, -1)
    return np.concatenate([constants, np.ones((mesh.count, 1))], axis=1)


def at_wall_ends(mesh: Mesh, states: Array) -> Array:
    """From the states (panel, node, component), those at the start and the end of each wall: (wall, end, component)."""
    return np.array([(states[span.start, 0], states[span.stop - 1, -1]) for span in mesh.spans])


def states_of(general: Array, constants: Array) -> Array:
    """From ends, or from a general solution at more nodes: (panel, node, component)."""
    return np.vecdot(general, constants[:, None, None])
