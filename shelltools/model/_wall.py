"""A segment, or the part of one between two joints: with its ends put exactly on the axis, bedded and loaded."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from .._base.checks import Array, Point
from .._base.errors import ModelError
from .._base.fitting import fit
from .._base.piecewise import Piecewise, quadrature
from ._joints import Joint
from ._loading import Head, Loading
from ._loads import Intensity, Liquid, Pressure, SelfWeight, Snow, SurfaceLoad, Temperature, Traction, pattern_of
from ._material import needed
from ._paths import SAME_POINT, inside
from ._patterns import Pattern
from ._segment import Segment, label, sheet_of, upper_side
from ._supports import Foundation

WHOLE = 0.0, 1.0
_SLIVER = 1e-8  # in u


class Place(NamedTuple):
    """The shape of a wall at some values of u. The distance s runs from its start to its end."""

    r: Array
    z: Array
    dr_ds: Array
    dz_ds: Array
    ds_du: Array
    t: Array


class Wall:
    """All that a method needs to know about the stretch of a segment that lies between two values of its u."""

    foundation: Foundation | None = None
    bed_modulus = 0.0
    bed_face = 0  # +1 if the bed is on the outer face, and -1 if on the inner

    def __init__(self, segment: Segment, joints: tuple[Joint, Joint], span: tuple[float, float] = WHOLE) -> None:
        self.segment, self.material, self.span = segment, segment.material, span
        whole, self._profile, self.side = sheet_of(segment)
        self.path = whole if span == WHOLE else whole.part(*span)
        self.joints = joints  # at its start and its end
        self.poles = joints[0].on_axis, joints[1].on_axis
        self.uniform_thickness = self._profile if isinstance(self._profile, float) else None
        self.loads: list[tuple[SurfaceLoad, float]] = []  # each with its factor
        self.loading = Loading()  # the mean around the axis
        self.patterned: dict[Pattern, Loading] = {}  # what each pattern multiplies
        self._load_breaks: list[float] = []  # the u at which a load has a kink or a jump

    def segment_u(self, u: Any) -> Any:
        first, last = self.span
        return first + (last - first) * u

    def own_u(self, segment_u: Any) -> Any:
        first, last = self.span
        return (segment_u - first) / (last - first)

    def is_hinged(self, end: int) -> bool:
        return self.span[end] == end and self.segment.hinged in ("both", ("start", "end")[end])

    @property
    def label(self) -> str:
        return label(self.segment)

    def at(self, u: Any, near: Any = None) -> Place:
        """At a step in the thickness, ``near`` picks the side."""
        r, z, dr_du, dz_du = self.path.trace(u)
        first = self.path.start[0] * self.poles[0]
        last = self.path.end[0] * self.poles[1]
        if first or last:  # a pinhole left by rounding would raise the stress there
            r = r - first * (1 - u) - last * u
            dr_du = dr_du + first - last
        ds_du = np.hypot(dr_du, dz_du)
        return Place(r, z, dr_du / ds_du, dz_du / ds_du, ds_du, self.thickness(u, near))

    def thickness(self, u: Any, near: Any = None) -> Array:
        if isinstance(self._profile, Piecewise):
            return self._profile(self.segment_u(u), self.segment_u(self._inward(u) if near is None else near))[0]
        return 0 * u + self._profile

    def _inward(self, u: Any) -> Any:
        """A step at a joint inside the segment belongs to neither wall."""
        return u if self.span == WHOLE else np.clip(u, _SLIVER, 1 - _SLIVER)

    def tangent(self, end: int) -> Point:
        at = self.at(float(end))
        return float(at.dr_ds), float(at.dz_ds)

    def is_level(self, end: int) -> bool:
        return abs(self.tangent(end)[1]) < SAME_POINT

    @property
    def _thickness_steps(self) -> list[float]:
        return inside(self._profile.breaks.tolist(), *self.span) if isinstance(self._profile, Piecewise) else []

    @property
    def shape_breaks(self) -> list[float]:
        """The ends of the stretches on which shape and thickness are smooth."""
        return _merge(self._thickness_steps, list(self.path.breaks))

    @property
    def breaks(self) -> list[float]:
        """The same, for the load too."""
        return _merge(self._thickness_steps, [*self._load_breaks, *self.path.breaks])

    @property
    def steps(self) -> list[float]:
        """The u inside the wall at which the thickness or the load has a jump or a kink."""
        return self._thickness_steps + [u for u in self._load_breaks if _SLIVER < u < 1 - _SLIVER]

    @property
    def edges(self) -> list[float]:
        """The u at which a bending wave may start: a step, or an end off the axis."""
        return self.steps + [float(end) for end in (0, 1) if not self.poles[end]]

    def rest_on(self, foundation: Foundation) -> None:
        if self.foundation is not None:
            raise ModelError(f"There are two foundations under {self.label}. Give one, with the sum of their moduli.")
        self.foundation, self.bed_modulus = foundation, foundation.modulus
        lower_face = -upper_side(sheet_of(self.segment).path) * self.side
        self.bed_face = {"outer": 1, "inner": -1, None: lower_face or 1}[foundation.face]

    def take_on(self, load: SurfaceLoad, factor: float) -> None:
        self.loads.append((load, factor))
        pattern = pattern_of(load)
        self._add(self.loading, load, factor * pattern.mean if pattern else factor)
        if pattern:
            self._add(self.patterned.setdefault(pattern, Loading()), load, factor)

    def _add(self, loading: Loading, load: SurfaceLoad, factor: float) -> None:
        match load:
            case Pressure():
                loading.pressure = loading.pressure.plus(self._along("The pressure", load.p), factor)
            case Traction():
                loading.radial = loading.radial.plus(self._along("The traction", load.radial), factor)
                loading.axial = loading.axial.plus(self._along("The traction", load.axial), factor)
                loading.along = loading.along.plus(self._along("The traction", load.along), factor)
            case Liquid():
                sign = 1 if load.face == "inner" else -1
                loading.liquids += (Head(load.level, factor * sign * load.unit_weight),)
                if self.path.bounds.z_min < load.level < self.path.bounds.z_max:
                    self._load_breaks += self.path.at_height(load.level)
            case SelfWeight():
                loading.unit_weight += factor * needed(self.material, "unit_weight", "SelfWeight", self.label)
            case Snow():
                loading.snow += factor * load.q
                self._load_breaks += self.path.turns
            case Temperature():
                strain = factor * needed(self.material, "expansion", "Temperature", self.label)
                mean, difference = (self._along("The temperature", one) for one in (load.mean, load.difference))
                loading.thermal_strain = loading.thermal_strain.plus(mean, strain)
                loading.thermal_difference = loading.thermal_difference.plus(difference, strain)

    def _along(self, name: str, intensity: Intensity) -> float | Piecewise:
        if not callable(intensity):
            return intensity
        profile = fit(f"{name} function f(r, z)", lambda u: intensity(*self.at(u)[:2]))
        self._load_breaks += profile.breaks.tolist()
        return profile

    def traction(self, u: Any, at: Place, loading: Loading | None = None) -> tuple[Array, Array]:
        """q_r and q_z, the outward and the upward load per unit of surface."""
        loading = loading or self.loading
        to_the_left = self.side * loading.pressure_at(u, at.z)
        q_r = -to_the_left * at.dz_ds
        q_z = to_the_left * at.dr_ds
        if loading.unit_weight:
            q_z = q_z - loading.unit_weight * at.t
        if loading.snow:
            q_z = q_z - loading.snow * np.maximum(self.side * at.dr_ds, 0)
        if loading.has_traction:
            along = loading.along.at(u)
            q_r = q_r + loading.radial.at(u) + along * at.dr_ds
            q_z = q_z + loading.axial.at(u) + along * at.dz_ds
        return q_r, q_z

    def pressure_to_the_left(self, u: Any, z: Any) -> Any:
        """Of the direction of drawing."""
        return self.side * self.loading.pressure_at(u, z)

    def vertical_load(self) -> tuple[float, float]:
        """The net upward load per radian, and the sum of its parts without their signs."""
        u, weights = quadrature(np.union1d(self.breaks, np.linspace(0, 1, 5)))
        at = self.at(u)
        q_r, q_z = self.traction(u, at)
        area = at.r * at.ds_du * weights
        gross = np.abs(q_z) + SAME_POINT * np.abs(q_r)
        return float(np.vdot(q_z, area)), float(np.vdot(gross, area))


def _merge(kept: list[float], others: list[float]) -> list[float]:
    """0, 1, all of ``kept``, and those of ``others`` that would not leave a sliver."""
    fixed = [0.0, *kept, 1.0]
    added = [-math.inf]
    for u in sorted(others):
        if all(abs(u - taken) > _SLIVER for taken in (*fixed, added[-1])):
            added.append(u)
    return sorted(fixed + added[1:])
