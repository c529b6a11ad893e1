"""The geometry behind a meridian: a curve (r(u), z(u)) for u from 0 to 1."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from bisect import bisect
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from .._base.checks import Array, Point, place
from .._base.errors import ModelError
from .._base.piecewise import Piecewise

SAME_POINT = 1e-6  # as a fraction of the shell's size


class Trace(NamedTuple):
    r: Array
    z: Array
    dr_du: Array
    dz_du: Array


class Bounds(NamedTuple):
    r_min: float
    r_max: float
    z_min: float
    z_max: float

    @property
    def diagonal(self) -> float:
        return math.hypot(self.r_max - self.r_min, self.z_max - self.z_min)


def roots(f: Callable[[Any], Any], u: Array, zero: float) -> list[float]:
    """Where f vanishes, given points u between which it is monotonic. Values within ``zero`` count as 0."""
    from scipy.optimize import brentq  # slow to import, and few shells need it

    values = f(u)
    sign = np.where(np.abs(values) <= zero, 0, np.sign(values))
    changes = np.flatnonzero(sign[:-1] * sign[1:] < 0)
    between = [brentq(f, u[i], u[i + 1], xtol=1e-15) for i in changes]
    return sorted([*map(float, u[sign == 0]), *between])


class Path(ABC):
    """``kind`` is the user's name for it, for messages."""

    breaks: tuple[float, ...] = ()  # where the curve is not analytic
    turns: tuple[float, ...] = ()  # where r or z turns back

    def __init__(self, kind: str, start: Point, end: Point, turning_points: Sequence[Point] = ()) -> None:
        r, z = zip(start, end, *turning_points)
        self.start, self.end = start, end
        self.bounds = Bounds(min(r), max(r), min(z), max(z))
        self.size = max(max(r), max(z) - min(z), -min(r))
        self._check_clear_of_axis(kind, turning_points)

    def _check_clear_of_axis(self, kind: str, turning_points: Sequence[Point]) -> None:
        same = SAME_POINT * self.size
        if self.bounds.r_min < -same:
            raise ModelError(
                f"This {kind} crosses the axis: it reaches r = {self.bounds.r_min:.6g}. Keep r >= 0, "
                "and end a closed shell at exactly r = 0."
            )
        if self.bounds.r_max <= same:
            raise ModelError(f"This {kind} lies along the axis. Points are (r, z), with r the radius.")
        for at in turning_points:
            from_an_end = min(math.dist(at, self.start), math.dist(at, self.end))
            if at[0] <= same and from_an_end > 1e-4 * self.size:
                raise ModelError(f"This {kind} touches the axis at {place(at)}. Only an end may do that.")

    @abstractmethod
    def trace(self, u: Any) -> Trace: ...

    @abstractmethod
    def curvature(self, u: Any) -> Array:
        """The rate at which the tangent turns counterclockwise, per unit length."""

    @property
    def ends_and_turns(self) -> Array:
        """Between these values of u, both r and z are monotonic."""
        return np.array([0.0, *self.turns, 1.0])

    def at_height(self, z: float) -> list[float]:
        """Each u at which the path has this height."""
        return roots(lambda u: self.trace(u).z - z, self.ends_and_turns, 1e-12 * self.size)

    def point(self, u: float) -> Point:
        if u in (0, 1):
            return self.end if u else self.start
        at = self.trace(u)
        return float(at.r), float(at.z)

    def nearest(self, at: Point, u: float) -> float:
        """The foot of the perpendicular from a point that is close by, starting from a guess."""
        for _ in range(30):
            r, z, dr_du, dz_du = map(float, self.trace(u))
            step = ((at[0] - r) * dr_du + (at[1] - z) * dz_du) / (dr_du**2 + dz_du**2)
            before, u = u, min(max(u + step, 0.0), 1.0)
            if abs(u - before) < 1e-14:
                break
        return u

    def part(self, first: float, last: float) -> Path:
        """What lies between two values of u, with a u of its own."""
        return _Part(self, first, last)


class _Part(Path):
    def __init__(self, whole: Path, first: float, last: float) -> None:
        self._whole, self._first, self._width = whole, first, last - first
        self.breaks = tuple(inside(whole.breaks, first, last))
        self.turns = tuple(inside(whole.turns, first, last))
        super().__init__("segment", whole.point(first), whole.point(last), [self.point(u) for u in self.turns])

    def trace(self, u: Any) -> Trace:
        r, z, dr_du, dz_du = self._whole.trace(self._first + self._width * u)
        return Trace(r, z, dr_du * self._width, dz_du * self._width)

    def curvature(self, u: Any) -> Array:
        return self._whole.curvature(self._first + self._width * u)


def inside(places: Sequence[float], first: float, last: float) -> list[float]:
    """Those of some ordered values of u that lie between two others, as fractions of the way between these."""
    between = places[bisect(places, first + 1e-10) : bisect(places, last - 1e-10)]
    return [(u - first) / (last - first) for u in between]


class StraightPath(Path):
    def trace(self, u: Any) -> Trace:
        (r0, z0), (r1, z1) = self.start, self.end
        spread, rise = r1 - r0, z1 - z0
        ones = np.ones(np.shape(u))
        return Trace(r0 + spread * u, z0 + rise * u, spread * ones, rise * ones)

    def curvature(self, u: Any) -> Array:
        return np.zeros(np.shape(u))

    def part(self, first: float, last: float) -> Path:
        return StraightPath("Line", self.point(first), self.point(last))


class CircularPath(Path):
    """Angles run clockwise from the top of the circle."""

    def __init__(self, radius: float, start_deg: float, end_deg: float, center: Point) -> None:
        self.radius, self.center = radius, center
        self._angles_deg = start_deg, end_deg
        self.first = math.radians(start_deg)
        self.sweep = math.radians(end_deg - start_deg)
        low, high = sorted([start_deg, end_deg])
        quarters = range(90 * math.floor(low / 90) + 90, 90 * math.ceil(high / 90), 90)
        self.turns = tuple(sorted((angle - start_deg) / (end_deg - start_deg) for angle in quarters))
        start, end, *turning_points = map(self._point, [start_deg, end_deg, *quarters])
        super().__init__("Arc", start, end, turning_points)

    def _point(self, angle_deg: float) -> Point:
        angle = math.radians(angle_deg)
        sin, cos = math.sin(angle), math.cos(angle)
        if angle_deg % 90 == 0:
            sin, cos = round(sin), round(cos)
        return self.center[0] + self.radius * sin, self.center[1] + self.radius * cos

    def trace(self, u: Any) -> Trace:
        angle = self.first + self.sweep * u
        across = self.radius * np.sin(angle)
        up = self.radius * np.cos(angle)
        return Trace(self.center[0] + across, self.center[1] + up, self.sweep * up, -self.sweep * across)

    def curvature(self, u: Any) -> Array:
        return 0 * u + math.copysign(1 / self.radius, -self.sweep)

    def part(self, first: float, last: float) -> Path:
        return CircularPath(self.radius, self.angle_deg(first), self.angle_deg(last), self.center)

    def angle_deg(self, u: Any) -> Any:
        start_deg, end_deg = self._angles_deg
        return start_deg * (1 - u) + end_deg * u


class SeriesPath(Path):
    """A path held as a Chebyshev series, which can be differentiated, compared and pickled."""

    def __init__(self, kind: str, position: Piecewise) -> None:
        self.position = position
        self._velocity = position.derivative()
        self._acceleration = self._velocity.derivative()
        breaks = position.breaks
        u = np.unique(np.linspace(breaks[:-1], breaks[1:], 65))
        self._check_steady(kind, u)
        self.breaks = tuple(breaks[1:-1].tolist())
        self.turns = tuple(sorted({*self._reversals(0, u), *self._reversals(1, u)}))
        start, end, *others = map(tuple, position(np.array([0, 1, *self.turns])).T.tolist())
        super().__init__(kind, start, end, others)

    def _reversals(self, coordinate: int, u: Array) -> list[float]:
        rates = np.abs(self._velocity(u))
        moving = rates[coordinate] > 1e-9 * rates.max()
        return roots(lambda at: self._velocity(at)[coordinate], u[moving], 0.0)

    def _check_steady(self, kind: str, u: Array) -> None:
        speed = np.hypot(*self._velocity(u))
        usual = np.median(np.hypot(*self._velocity(np.linspace(0, 1, 65))))
        if usual == 0:
            raise ModelError(f"This {kind} has no length: its point does not move with u.")
        uneven = (speed < 1e-4 * usual) | (speed > 1e3 * usual)
        if uneven.any():
            raise ModelError(
                f"This {kind} stands still or races near u = {u[uneven][0]:.4g}, so it has no tangent there. "
                "Use a parameter that moves steadily along the meridian, such as an angle."
            )
        inner, before = self.position.breaks[1:-1], self.position.breaks[:-2]
        gap = np.hypot(*(self.position(inner) - self.position(inner, before))) / usual
        arriving = np.array([1, 1j]) @ self._velocity(inner, before)
        leaving = np.array([1, 1j]) @ self._velocity(inner)
        broken = (gap > SAME_POINT) | (np.abs(np.angle(leaving / arriving)) > 1e-3)
        if broken.any():
            raise ModelError(f"This {kind} has a kink or a jump at u = {inner[broken][0]:.6g}. Make it two segments.")

    def trace(self, u: Any) -> Trace:
        return Trace(*self.position(u), *self._velocity(u))

    def curvature(self, u: Any) -> Array:
        dr, dz = self._velocity(u)
        ddr, ddz = self._acceleration(u)
        return (dr * ddz - dz * ddr) / np.hypot(dr, dz) ** 3
