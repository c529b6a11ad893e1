"""Line plots described as data, so that the same description serves a still figure and a slider."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ..._base.checks import Array
from ..._base.errors import ModelError
from ..._base.tables import printable_repr, rich
from .._plots.style import NARROW, WIDE, Stroke, canvas, literal, strokes, style
from .display import Shown, caption_html, captioned, images
from .stills import Still, snapshot


class Dots(NamedTuple):
    """A curve of a ``Panel`` that is drawn as separate points."""

    x: ArrayLike
    y: ArrayLike


@dataclass(frozen=True)
class Panel:
    """One pair of axes. ``curves`` maps each label to ``(x, y)``; a label that starts with _ is a guide line.

    ``log`` holds "x", "y" or both. ``equal`` gives both axes one scale, for a shape.
    """

    x_label: str
    y_label: str
    curves: Mapping[str, tuple[ArrayLike, ArrayLike]]
    _: KW_ONLY
    title: str = ""
    log: Literal["", "x", "y", "xy", "yx"] = ""
    equal: bool = False
    x_limits: tuple[float, float] | None = None
    y_limits: tuple[float, float] | None = None

    __repr__ = printable_repr


def points_of(panel: Panel, label: str) -> Array:
    """A curve as rows (x, y). NaN leaves a gap."""
    try:
        points = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, panel.curves[label]))).astype(float)
    except (TypeError, ValueError) as error:
        raise ModelError(f"The curve {label!r} must be two arrays (x, y) of one length.") from error
    if points.shape[1] != 2 or np.isinf(points).any() or (len(points) and np.isnan(points).any(axis=1).all()):
        raise ModelError(f"The curve {label!r} must be two arrays (x, y) of finite numbers.")
    return points


def chart(*panels: Panel, caption: str, alt: str | None = None) -> Shown:
    """Show panels under one legend and over one caption.

    Returns something that a notebook shows, when it is the last line of a cell.
    """
    still = partial(still_chart, panels, caption_html(caption, "p"), alt or caption)
    return captioned(lambda: legend(panels, pens_for(panels)) + images(_drawn(panels), alt or caption), still, caption)


def still_chart(panels: Sequence[Panel], below: str, alt: str) -> Still:
    return snapshot([ax.figure for ax in _drawn(panels)], below, alt, heading=_drawn_legend(panels))


def pens_for(panels: Sequence[Panel]) -> dict[str, Stroke]:
    return strokes(label for panel in panels for label in panel.curves)


def _drawn(panels: Sequence[Panel]) -> list[Any]:
    pens = pens_for(panels)
    axes = [empty_axes(panel, len(panels)) for panel in panels]
    for ax, panel in zip(axes, panels):
        for label, curve in panel.curves.items():
            ax.plot(*points_of(panel, label).T, **_look(pens[label], isinstance(curve, Dots)))
    return axes


def _look(pen: Stroke, dots: bool) -> dict[str, Any]:
    markers = {"linestyle": "", "marker": "o", "markersize": pen.dot, "markeredgewidth": 0}
    return pen.keywords | (markers if dots else {})


def _keys(panels: Sequence[Panel]) -> dict[str, bool]:
    """The labels that the legend shows, and whether each is drawn as dots. One curve alone needs no legend."""
    curves = {label: curve for panel in panels for label, curve in panel.curves.items()}
    keys = {label: isinstance(curve, Dots) for label, curve in curves.items() if not label.startswith("_")}
    return keys if len(keys) > 1 else {}


def _drawn_legend(panels: Sequence[Panel]) -> Figure | None:
    keys, pens = _keys(panels), pens_for(panels)
    if not keys:
        return None
    width = WIDE[0] if len(panels) == 1 else 2 * NARROW[0]
    widest = 0.6 + 0.072 * max(map(len, keys))  # inches, with its sample of line
    columns = max(1, int(width / widest))
    rows = -(-len(keys) // columns)
    samples = [Line2D([], [], **_look(pens[label], dots)) for label, dots in keys.items()]
    labels = [re.sub(r"\b(\w)_(\w{1,2})\b", r"$\1_{\2}$", literal(label)) for label in keys]
    with style():
        picture = Figure(figsize=(width, 0.1 + 0.21 * rows))
        picture.legend(samples, labels, loc="center", ncols=columns, handlelength=2.8, columnspacing=1.2)
    return picture


def empty_axes(panel: Panel, neighbors: int) -> Any:
    ax = canvas(*(WIDE if neighbors == 1 else NARROW))
    with style():
        ax.set(xlabel=panel.x_label, ylabel=panel.y_label)
        ax.set_title(panel.title)
        ax.set(**{f"{axis}scale": "log" for axis in panel.log})
    for axis in panel.log:
        scale = getattr(ax, f"{axis}axis")
        scale.set_major_formatter(_log_label)
        scale.set_minor_formatter(lambda value, _, scale=scale: _minor_label(value, scale))
    ax.margins(x=0.05 if panel.equal else 0.015)
    if panel.equal:
        ax.set_aspect("equal", adjustable="box" if panel.x_limits or panel.y_limits else "datalim")
    if panel.x_limits:
        ax.set_xlim(panel.x_limits)
    if panel.y_limits:
        ax.set_ylim(panel.y_limits)
    return ax


def _log_label(value: float, _: Any = None) -> str:
    return f"{value:g}" if 1e-3 <= value <= 1e4 else f"$10^{{{np.log10(value):.0f}}}$"


def _minor_label(value: float, axis: Any) -> str:
    """An axis of under two decades also gets labels at 2 and 5."""
    low, high = axis.get_view_interval()
    return f"{value:g}" if high < 100 * low and f"{value:.0e}"[0] in "25" else ""


def svg_stroke(pen: Stroke, dots: bool) -> str:
    if dots:  # a dot is a line of no length with round ends
        return f'fill="none" stroke="{pen.color}" stroke-width="{pen.dot}" stroke-linecap="round"'
    dashes = " ".join(f"{dash * pen.width:.3g}" for dash in pen.dashes) or "none"
    line = f'stroke="{pen.color}" stroke-width="{pen.width}" stroke-dasharray="{dashes}"'
    return f'fill="none" {line} stroke-linejoin="round"'


def legend(panels: Sequence[Panel], pens: Mapping[str, Stroke]) -> str:
    """The legend is HTML, so that it wraps on a phone and never covers a curve."""
    keys = [
        '<span style="white-space:nowrap"><svg aria-hidden="true" width="36" height="12" viewBox="0 0 24 8" '
        f'style="margin-right:.3em"><path d="{"M12 4h0" if dots else "M0 4h24"}" {svg_stroke(pens[label], dots)}/>'
        f"</svg>{rich(label)}</span>"
        for label, dots in _keys(panels).items()
    ]
    row = "display:flex;flex-wrap:wrap;justify-content:center;gap:0 1.2em;font-size:14px;line-height:1.6"
    return f'<div style="{row}">{"".join(keys)}</div>' if keys else ""
