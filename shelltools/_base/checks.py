"""The checks on plain values. Each returns the value in a standard form, or raises an error that names it."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from .errors import ModelError
from .units import check_degrees, without_unit

Array = NDArray[Any]
Point = tuple[float, float]
T = TypeVar("T")


def number(name: str, value: Any) -> float:
    """A finite float. A ``name`` that ends in ``_deg`` is that of an angle."""
    try:
        result = float(_real(without_unit(name, value)))
    except ModelError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise ModelError(f"{name} must be a number, not {value!r}.") from None
    if not math.isfinite(result):
        raise ModelError(f"{name} must be a finite number, not {result}.")
    if name.endswith("_deg"):
        check_degrees(name, result)
    return result


def _real(value: Any) -> Any:
    if isinstance(value, (str, bytes, bool, complex)) or getattr(value, "ndim", 0) > 0:
        raise TypeError
    return value


def positive(name: str, value: Any) -> float:
    result = number(name, value)
    if result <= 0:
        raise ModelError(f"{name} must be greater than zero, not {result:g}.")
    return result


def not_negative(name: str, value: Any) -> float:
    result = number(name, value)
    if result < 0:
        raise ModelError(f"{name} must be zero or more, not {result:g}.")
    return result


def whole_number(name: str, value: Any, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, (int, np.integer)) or not least <= value <= most:
        raise ModelError(f"{name} must be a whole number from {least} to {most:,}, not {value!r}.")
    return int(value)


def numbers(name: str, values: Any) -> Array:
    """As ``number``, for an array of any shape. The result is a copy."""
    values = without_unit(name, values)
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "iufO":
            raise TypeError
        result = given.astype(float)
    except (TypeError, ValueError):
        raise ModelError(f"{name} must be a number or an array of numbers, not {values!r}.") from None
    if not np.isfinite(result).all():
        raise ModelError(f"{name} must be finite, but it holds {result[~np.isfinite(result)][0]}.")
    if name.endswith("_deg") and result.size:
        check_degrees(name, float(np.abs(result).max()))
    return result


def within(name: str, values: Any, low: Any, high: Any, closed: str = "") -> Array:
    """Checked values in (low, high). ``closed`` holds "[" or "]" to allow that end."""
    x = numbers(name, values)
    too_low = x < low if "[" in closed else x <= low
    too_high = x > high if "]" in closed else x >= high
    bad = too_low | too_high
    if bad.any():
        value, least, most = (np.broadcast_to(y, bad.shape)[bad][0] for y in (x, low, high))
        opening, closing = "[" if "[" in closed else "(", "]" if "]" in closed else ")"
        raise ModelError(f"{name} must lie in {opening}{least:g}, {most:g}{closing}, not {value:g}.")
    return x


def point(name: str, value: Any) -> Point:
    try:
        r, z = value
    except (TypeError, ValueError):
        raise ModelError(f"{name} must be a point (r, z), such as a segment's end, not {value!r}.") from None
    return number(f"r in {name}", r), number(f"z in {name}", z)


def one_of(name: str, value: Any, known: Collection[str]) -> str:
    if not isinstance(value, str) or value not in known:
        raise ModelError(f"Unknown {name} {value!r}. The known ones are {', '.join(map(repr, known))}.")
    return value


def true_or_false(name: str, value: Any) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise ModelError(f"{name} must be True or False, not {value!r}.")
    return bool(value)


def instance(name: str, value: Any, kind: type[T]) -> T:
    if not isinstance(value, kind):
        raise ModelError(f"{name} must be a {kind.__name__}, not {value!r}.")
    return value


def store(frozen: object, **checked: Any) -> None:
    """Put checked values on a frozen dataclass while it is being made."""
    vars(frozen).update(checked)


def rounded_place(r: Any, z: Any) -> str:
    """For a peak, whose place is only sampled."""
    return place((float(f"{r:.4g}"), float(f"{z:.4g}")))


def place(at: Point) -> str:
    return f"(r, z) = ({at[0] + 0.0:.8g}, {at[1] + 0.0:.8g})"
