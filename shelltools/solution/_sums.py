"""Sums of multiples of linear answers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from .._base.checks import Array
from .._base.errors import ModelError
from .._theory.symbols import ROW
from ..model import Shell
from ..model._shell import at_rest
from ..model._structure import Structure
from ._harmonics import Harmonics
from ._resampling import Layout, common_mesh, resampled
from ._results import Results

Terms = Sequence[tuple[float, Results]]
_KINDS = [ROW.u_r, ROW.u_z], [ROW.N_s, ROW.N_theta, ROW.Q], [ROW.M_s, ROW.M_theta]


def check_same_structure(first: Shell, other: Shell) -> None:
    parts = {
        "segments": (first.segments, other.segments),
        "rings": (first.rings, other.rings),
        "supports": (map(at_rest, first.supports), map(at_rest, other.supports)),
    }
    for name, (own, others) in parts.items():
        if Counter(own) != Counter(others):
            raise ModelError(
                f"These are solutions of different structures: their {name} differ. Only cases of one structure can "
                "be combined, and they may differ only in their loads and in the movements of their supports."
            )


def added(structure: Structure, terms: Terms) -> Results:
    """``structure`` is that of the terms, under the sum of their loads."""
    layouts = [Layout(results.structure, results.mesh) for _, results in terms]
    layout = Layout(structure, common_mesh(structure, layouts))
    count = max(results.series.shape[-1] for _, results in terms)
    parts = [factor * resampled(results.series, old, layout, count) for (factor, results), old in zip(terms, layouts)]
    series = np.sum(parts, axis=0)
    states = np.sum([factor * _states(results, structure) for factor, results in terms], axis=0)
    harmonics = _harmonics(terms, layout)
    error = _error(terms, _sizes(structure, series, harmonics))
    shear = any(results.shear for _, results in terms)
    return Results(structure, layout.mesh, series, states, error, shear, harmonics)


def _states(results: Results, structure: Structure) -> Array:
    """At the ends of another structure's walls. Where only that one has a joint, they follow from the fields."""
    own = results.structure
    states = np.empty((len(structure.walls), 2, 6))
    for index, wall in enumerate(structure.walls):
        position = own.position(wall.segment) or 0
        parent = int(own.on_walls(position, np.array(sum(wall.span) / 2))[0])
        for end, segment_u in enumerate(wall.span):
            u = own.walls[parent].own_u(segment_u)
            at_an_end = abs(u - end) < 1e-9
            states[index, end] = results.states[parent, end] if at_an_end else results.state_at(parent, np.array(u))
    return states


def _harmonics(terms: Terms, layout: Layout) -> Harmonics | None:
    present = [(factor, results, results.harmonics) for factor, results in terms if results.harmonics]
    if not present:
        return None
    waves = np.unique(np.concatenate([own.waves for *_, own in present]))
    _, fields, _, count = present[0][2].series.shape
    series = np.zeros((len(waves), fields, layout.mesh.count, count), complex)
    supports = present[0][2].reactions
    reactions = {support: np.zeros((len(waves), 4), complex) for support in supports}
    resultants = {support: np.zeros(2, complex) for support in supports}
    for factor, results, own in present:
        rows = waves.searchsorted(own.waves)
        series[rows] += factor * resampled(own.series, Layout(results.structure, results.mesh), layout, count)
        for support in supports:
            reactions[support][rows] += factor * own.reactions[support]
            resultants[support] += factor * own.resultants[support]
    spots = tuple(dict.fromkeys(spot for factor, _, own in present if factor for spot in own.spots))
    return Harmonics(waves, series, reactions, resultants, spots, max(own.imbalance for *_, own in present))


def _sizes(structure: Structure, series: Array, harmonics: Harmonics | None) -> Array:
    """Roughly the largest movement, force and moment. A moment is at least a thousandth of force times thickness."""
    bounds = np.abs(series).sum(axis=-1)
    if harmonics:
        bounds += np.abs(harmonics.series[:, : len(ROW)]).sum(axis=(0, -1))
    movement, force, moment = (bounds[kind].max() for kind in _KINDS)
    t = min(float(wall.thickness(0.5)) for wall in structure.walls)
    return np.array([movement, max(force, moment / structure.size), max(moment, 1e-3 * force * t)])


def _error(terms: Terms, sizes: Array) -> float | None:
    """Where the terms cancel, their errors do not."""
    errors = np.zeros(len(_KINDS))
    for factor, results in terms:
        if results.error_estimate is None:
            return None
        errors += abs(factor) * results.error_estimate * _sizes(results.structure, results.series, results.harmonics)
    return float(np.max(errors / np.maximum(sizes, errors + 1e-300)))
