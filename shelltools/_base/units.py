"""Slips of units that show in a single value: a quantity that carries its unit, and radians given for degrees."""

from __future__ import annotations

import math
from typing import Any

from .errors import ModelError, warn

_CURE = "Give plain numbers, all in one system of units: for a length in meters, value.to('m').magnitude in Pint."
_ROUNDED_RADIANS = {round(math.radians(angle), digits) for angle in (30, 45, 60, 90, 180) for digits in (4, 5, 6, 7, 8)}


def without_unit(name: str, value: Any) -> Any:
    """The number in a quantity of Pint, Astropy or unyt, or in a list of them. Anything else comes back as it is."""
    if isinstance(value, (list, tuple)):
        plain = [without_unit(name, one) for one in value]
        return tuple(plain) if isinstance(value, tuple) else plain
    unit = getattr(value, "units", None) or getattr(value, "unit", None)
    if unit is None or not hasattr(value, "to"):
        return value
    if name.endswith("_deg"):
        return _converted(name, value, "degree")
    try:
        return _converted(name, value, "")  # a ratio, such as 30 percent
    except ModelError:
        if not _drops_its_unit(value):
            raise
    warn(f"{name} has the unit {unit}, which is dropped and not converted. {_CURE}")
    return _magnitude(value)


def _converted(name: str, quantity: Any, unit: str) -> Any:
    try:
        return _magnitude(quantity.to(unit))
    except Exception:  # each library has an error of its own
        raise ModelError(f"{name} must be a number, not the quantity {quantity}. {_CURE}") from None


def _magnitude(quantity: Any) -> Any:
    return quantity.magnitude if hasattr(quantity, "magnitude") else quantity.value


def _drops_its_unit(quantity: Any) -> bool:
    """Whether it passes for a plain number or array. A program may rely on that, so it gets only a warning."""
    if getattr(quantity, "ndim", 0) > 0:
        return True
    try:
        float(quantity)
    except (TypeError, ValueError):
        return False
    return True


def check_degrees(name: str, angle: float) -> None:
    """Warn of an angle that is small and odd as degrees, but round as radians."""
    if not 0.01 < abs(angle) < 6.3:
        return
    meant = math.degrees(angle)
    quarters = 4 * meant
    if abs(quarters - round(quarters)) < 1e-10 or abs(angle) in _ROUNDED_RADIANS:
        warn(f"{name} = {angle:.6g} looks like radians, but is taken as degrees. For {meant:.5g}°, give {meant:.5g}.")
