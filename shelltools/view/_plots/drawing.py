"""A shell's section, with its supports, rings and loads."""

from __future__ import annotations

import io
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...model import PointLoad, Ring, RingLoad, Shell
from ...model._joints import End, Joint
from ...model._loads import pattern_of, unfactored
from ...model._shell import structure_of
from ...model._structure import Structure
from ...model._wall import Wall
from .sketch import Sketch
from .style import BLUE, GRAY, INK, ORANGE, canvas, literal, style, window

_MOST_LABELED = 30  # segments; beyond this, names and arrows would only be clutter
_SQUARE = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


def draw(shell: Shell, ax: Axes | None = None) -> Figure:
    with style():
        sketch = Sketch(ax=window(5.4, 3.8).add_subplot() if ax is None else ax)
    structure = structure_of(shell)
    bounds = [wall.path.bounds for wall in structure.walls]
    margin = 0.1 * structure.size
    bottom = min(one.z_min for one in bounds)
    top = max(one.z_max for one in bounds)
    reach = max(one.r_max for one in bounds) + 2.5 * margin
    sketch.axis(bottom - margin, top + margin)
    sketch.ax.update_datalim([(r, bottom - 1.5 * margin) for r in (-reach, reach)])
    for wall in structure.walls:
        u = np.linspace(0, 1, 121 if len(shell.segments) <= _MOST_LABELED else 5)
        at = wall.at(u)
        thick_enough_to_see = np.maximum(wall.thickness(u), 0.014 * structure.size)
        for side in (1, -1):
            sketch.wall(side * at.r, at.z, thick_enough_to_see)
        if wall.foundation:
            _bed(sketch, wall, structure.size)
    for joint in structure.joints:
        if joint.support:
            _support(sketch, structure, joint)
        for end in joint.hinged:
            _hinge(sketch, structure, end)
    for ring in shell.rings:
        _ring(sketch, ring, structure.size)
    _surface_loads(sketch, structure)
    _liquid_levels(sketch, structure)
    for load, factor in map(unfactored, shell.loads):
        if isinstance(load, (RingLoad, PointLoad)):
            _line_load(sketch, load, factor)
    if structure.patterns:
        sketch.label((0, top + margin), "loads vary around the axis; θ = 0 is on the right", dy=10, color=GRAY)
    sketch.ax.autoscale_view()
    return sketch.figure


def thumbnail(shell: Shell) -> bytes:
    buffer = io.BytesIO()
    draw(shell, canvas(5.4, 3.8)).savefig(buffer, format="png", dpi=100, bbox_inches="tight")
    return buffer.getvalue()


def _bed(sketch: Sketch, wall: Wall, size: float) -> None:
    """A row of springs, and the ground beyond them."""
    count = max(1, round(11 * float(wall.at(0.5).ds_du) / size))
    at, ground = wall.at((np.arange(count) + 0.5) / count), wall.at(np.linspace(0, 1, 4 * count + 1))
    way, depth = wall.side * wall.bed_face, 0.07 * size
    normal = way * 1j * (at.dr_ds + 1j * at.dz_ds)
    face = at.r + 1j * at.z + normal * np.maximum(at.t, 0.014 * size) / 2
    coil = np.linspace(0, 1, 8) + 0.16j * np.array([0, 0, 1, -1, 1, -1, 0, 0])
    springs = face[:, None] + depth * normal[:, None] * coil
    gap = depth + np.maximum(ground.t, 0.014 * size) / 2
    beyond = ground.r + 1j * ground.z + way * 1j * (ground.dr_ds + 1j * ground.dz_ds) * gap
    for side in (1, -1):
        sketch.ax.plot(side * springs.real.T, springs.imag.T, color=GRAY, linewidth=0.7)
        sketch.ax.plot(side * beyond.real, beyond.imag, color=INK, linewidth=1.4)


def _hinge(sketch: Sketch, structure: Structure, end: End) -> None:
    """A little way along its own wall, so that it is plain which one is hinged."""
    wall = structure.walls[end.wall]
    inward = min(0.3, 0.025 * structure.size / float(wall.at(float(end.u)).ds_du))
    r, z = wall.path.point(abs(end.u - inward))
    sketch.ax.plot([-r, r], [z, z], "o", markersize=5.5, markerfacecolor="white", color=INK, zorder=5)


def _ring(sketch: Sketch, ring: Ring, size: float) -> None:
    """The rectangle of its area and inertia, as far as that can be seen and leaves room."""
    height = math.sqrt(12 * ring.inertia / ring.area) or math.sqrt(ring.area)
    width = ring.area / height
    half = np.clip([width / 2, height / 2], 0.02 * size, 0.1 * size)
    r, z = (np.add(ring.at, ring.offset) + half * _SQUARE).T
    for side in (1, -1):
        sketch.ax.fill(side * r, z, facecolor=GRAY, edgecolor=INK, linewidth=0.8, zorder=3)


def _toward_the_ground(structure: Structure, joint: Joint, kind: str) -> float:
    """In degrees: straight down, or along the wall."""
    if kind == "diaphragm":
        return 0
    lone = len(joint.ends) == 1
    continues_the_wall = kind in ("clamped", "guided") and lone and not joint.on_axis
    if kind != "tangential" and not continues_the_wall:
        return -90
    index, end = joint.ends[0]
    dr, dz = structure.walls[index].tangent(end)
    backward = end == 0 if lone else dz >= 0  # away from a lone wall, and otherwise downward
    if backward:
        dr, dz = -dr, -dz
    if kind == "guided":
        return 90 if dz > 0 else -90
    return math.degrees(math.atan2(dz, dr))


def _support(sketch: Sketch, structure: Structure, joint: Joint) -> None:
    assert joint.support is not None
    kind = joint.support.kind
    toward = _toward_the_ground(structure, joint, kind)
    r, z = joint.at
    symbol = "roller" if kind == "diaphragm" else kind
    sketch.support((r, z), symbol, toward)
    if not joint.on_axis:
        sketch.support((-r, z), symbol, 180 - toward)
    notes = ["springs"] * bool(joint.springs.any()) + ["moved"] * bool(joint.movement.any())
    if notes:
        sketch.label((r, z), ", ".join(notes), dy=-27, color=GRAY)


def _surface_loads(sketch: Sketch, structure: Structure) -> None:
    """Arrows on the right half, as long as the load is large; names and temperatures on the left."""
    arrows: list[Any] = []
    for wall in structure.walls[:: math.ceil(len(structure.walls) / _MOST_LABELED)]:
        length = wall.at(np.linspace(0, 1, 9)).ds_du.mean()
        count = max(1, min(14, round(9 * length / structure.size)))
        u = (np.arange(count) + 0.5) / count
        at = wall.at(u)
        q = np.array(wall.traction(u, at))
        for pattern, loading in wall.patterned.items():
            q += (pattern.at(0) - pattern.mean) * np.array(wall.traction(u, at, loading))
        arrows += zip(at.r, at.z, *q)
        if wall.span[0] <= 0.5 < wall.span[1]:
            _annotate(sketch, wall, structure.size)
    largest = max(math.hypot(q_r, q_z) for _, _, q_r, q_z in arrows)
    gap = 0.01 * structure.size
    for r, z, q_r, q_z in arrows:
        if (size := math.hypot(q_r, q_z)) > 1e-9 * largest:
            direction = math.atan2(q_z, q_r)
            tip = r - gap * math.cos(direction), z - gap * math.sin(direction)
            sketch.arrow(tip, math.degrees(direction), length=7 + 15 * size / largest, push=True)


def _liquid_levels(sketch: Sketch, structure: Structure) -> None:
    for level in {level for wall in structure.walls for level, _ in wall.loading.liquids}:
        wet = [wall for wall in structure.walls if any(level == own for own, _ in wall.loading.liquids)]
        shore = [float(wall.at(u).r) for wall in wet for u in wall.path.at_height(level)]
        reach = max(shore or [wall.path.bounds.r_max for wall in wet])
        if level < max(wall.path.bounds.z_max for wall in wet) + structure.size:
            sketch.line((-reach, level), (reach, level), color=BLUE)
            sketch.label((-0.4 * reach, level), "▽", dy=4.5, color=BLUE)


def _annotate(sketch: Sketch, wall: Wall, size: float) -> None:
    heated = ["heated"] * any(loading.is_heated for loading in (wall.loading, *wall.patterned.values()))
    words = ", ".join(filter(None, [wall.segment.name, *heated]))
    if not words:
        return
    r, z, dr_ds, dz_ds, *_ = map(float, wall.at(wall.own_u(0.5)))
    side = -wall.side if wall.bed_face > 0 else wall.side  # the outer face, unless a bed lies there
    across, up = side * dz_ds, side * dr_ds  # its normal, mirrored
    align = "right" if across < -0.25 else "left" if across > 0.25 else "center"
    offset = 7 * across, 11 * up
    for joint in wall.joints:
        if joint.support and joint.at[1] > z and math.dist(joint.at, (r, z)) < 0.17 * size:
            # The support's symbol hangs where the name would be, so the name goes below it.
            (r, z), offset, align = joint.at, (4, -25), "right"
    sketch.ax.annotate(literal(words), (-r, z), offset, textcoords="offset points", ha=align, va="center", size=9)


def _line_load(sketch: Sketch, load: RingLoad | PointLoad, factor: float) -> None:
    pattern = pattern_of(load)
    if isinstance(load, PointLoad):  # it is turned into the half of the section that is nearer
        factors = {1 if math.cos(math.radians(load.theta_deg or 0)) >= 0 else -1: factor}
    else:
        factors = {side: factor * (pattern.at(90 - 90 * side) if pattern else 1) for side in (1, -1)}
    for side, size in factors.items():
        at = side * load.at[0], load.at[1]
        radial, axial, moment = size * load.radial, size * load.axial, size * getattr(load, "moment", 0.0)
        if radial or axial:
            sketch.arrow(at, math.degrees(math.atan2(axial, side * radial)), color=ORANGE, push=True)
        if moment:
            sketch.moment(at, 90, sense=side if moment > 0 else -side, radius=11)
