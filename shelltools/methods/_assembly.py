"""Joining pieces of shell: compatibility and equilibrium at every joint. Every method ends here.

A method describes each piece by its *ends*: an array (piece, start or end, component, constant + 1). The
components are the displacements and then the forces per radian on a cut that faces +s. Each is a linear
function of the piece's free constants, and the last column is what the loads give with all constants zero.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np
from scipy.linalg import lapack

from .._checks import Array, ModelError
from ..model import Shell
from ..model._joints import Joint

# One block of equations: the sum over (segment, end, matrix) of matrix @ state equals the constant.
Equations = tuple[list[tuple[int, int, Array]], Array | float]

_EYE = np.eye(3)
_DISPLACEMENT, _FORCE = np.eye(6)[:3], np.eye(6)[3:]
_VERTICAL = np.diag([0.0, 1.0, 0.0])
_DENSE_UP_TO = 150  # unknowns; below this a dense solve beats the sparse one's overhead


def joint_equations(joint: Joint) -> list[Equations]:
    """Three equations for each end that meets at the joint."""
    (first, first_end), *others = joint.ends
    held = joint.held
    shared = _DISPLACEMENT
    if joint.on_axis:  # symmetry holds u_r and the rotation of each segment there
        held, shared = _EYE - _VERTICAL + _VERTICAL * held, _VERTICAL @ _DISPLACEMENT
    free = _EYE - held
    # Where a direction is held it moves with the ground; elsewhere the forces on the joint balance.
    # Each is a row of its own, in the frame of the support, for the two have different units.
    frame = _EYE if held[0, 1] == 0 else np.linalg.eigh(held)[1].T
    if frame is not _EYE:
        is_held = np.rint(frame @ held @ frame.T).diagonal()[:, None]
        held, free = frame * is_held, frame * (1 - is_held)
    moving = (held + free @ (joint.ring_stiffness + joint.springs)) @ _DISPLACEMENT
    pushing = free @ _FORCE
    terms = [(first, first_end, moving + (2 * first_end - 1) * pushing)]
    terms += [(segment, end, (2 * end - 1) * pushing) for segment, end in others]
    constant = held @ joint.movement + free @ (joint.load + joint.springs @ joint.movement)
    together = [([(segment, end, _DISPLACEMENT), (first, first_end, -shared)], 0.0) for segment, end in others]
    return [(terms, constant), *together]


def join(
    shell: Shell,
    offsets: Sequence[int],
    ends: Array,
    equations: Callable[[Joint], list[Equations]] = joint_equations,
) -> Array:
    """Every piece's constants, with a 1 appended. Segment i has the pieces from offsets[i] to offsets[i + 1]."""
    pieces, _, size, _ = ends.shape
    half = size // 2

    # Inside a segment all components pass unchanged from piece to piece.
    inner = np.ones(pieces, bool)
    inner[[stop - 1 for stop in offsets[1:]]] = False
    before = inner.nonzero()[0]
    continuity = np.concatenate([ends[before, 1], -ends[before + 1, 0]]).reshape(-1, half, size + 1)

    block = 2 * len(before)
    constants = np.zeros((2 * pieces, half))
    blocks, owners, sides, matrices = [], [], [], []
    for joint in shell._joints.all:
        for terms, constant in equations(joint):
            for segment, end, matrix in terms:
                blocks.append(block)
                owners.append(offsets[segment + end] - end)
                sides.append(end)
                matrices.append(matrix)
            constants[block] = constant
            block += 1

    values = np.concatenate([continuity, np.array(matrices) @ ends[owners, sides]])
    within = np.arange(2 * len(before))
    rows = np.concatenate([within, within, blocks])[:, None] * half + np.arange(half)
    columns = np.concatenate([before.repeat(2), before.repeat(2) + 1, owners])[:, None] * size + np.arange(size)
    rhs = constants.ravel() - np.bincount(rows.ravel(), values[..., -1].ravel(), pieces * size)
    solved = np.ones((pieces, size + 1))
    solved[:, :-1] = _solve(rows, columns, values[..., :-1], rhs).reshape(pieces, size)
    return solved


def _solve(rows: Array, columns: Array, values: Array, rhs: Array) -> Array:
    """Solve with rows scaled to 1 and one step of refinement, so that small unknowns keep their digits."""
    n = len(rhs)
    scale = np.bincount(rows.ravel(), np.abs(values).sum(axis=2).ravel(), n)
    x = np.full(n, np.nan)
    if np.isfinite(scale).all() and scale.all():
        values, rhs = values / scale[rows][..., None], rhs / scale
        if n <= _DENSE_UP_TO:
            flat = rows[:, :, None] * n + columns[:, None, :]
            matrix = np.bincount(flat.ravel(), values.ravel(), n * n).reshape(n, n)
            factors, pivots, first, singular = lapack.dgesv(matrix, rhs)
            if not singular:
                x = first + lapack.dgetrs(factors, pivots, rhs - matrix @ first)[0]
        else:
            x = _solve_sparse(rows, columns, values, rhs)
    if not np.isfinite(x).all():
        raise ModelError(
            "The equations have no finite solution. Check that the supports hold the shell, and that "
            "lengths, moduli and loads are in one system of units."
        )
    return x


def _solve_sparse(rows: Array, columns: Array, values: Array, rhs: Array) -> Array:
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    kept = values != 0
    where = [np.broadcast_to(index, values.shape)[kept] for index in (rows[:, :, None], columns[:, None, :])]
    matrix = csc_array((values[kept], where), shape=(len(rhs), len(rhs)))
    try:
        factors = splu(matrix)
    except RuntimeError:  # singular
        return np.full(len(rhs), np.nan)
    first = factors.solve(rhs)
    return first + factors.solve(rhs - matrix @ first)


def segment_states(offsets: Sequence[int], ends: Array, constants: Array) -> Array:
    """The state at the start and the end of each segment."""
    owners = np.array([offsets[:-1], offsets[1:]]).T - [0, 1]
    return (ends[owners, [0, 1]] @ constants[owners][..., None])[..., 0]
