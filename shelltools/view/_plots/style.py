"""One look for every figure. Curves differ in dashes as well as color, so they read in grayscale."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import AbstractContextManager
from itertools import cycle
from typing import Any, NamedTuple

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

INK, BLUE, ORANGE, GREEN, PURPLE, GOLD = "#1b2330", "#0b6fb8", "#d5560b", "#11875d", "#9a4bb0", "#a07800"
GRAY, WALL, WATER = "#7d8590", "#cdd3db", "#d6eaf8"
WIDE, NARROW = (5.4, 3.1), (3.3, 2.55)  # inches


class Stroke(NamedTuple):
    color: str
    dashes: tuple[float, ...] = ()  # in line widths
    width: float = 1.6

    @property
    def dot(self) -> float:
        """Points across, when the curve is drawn as dots: these differ in size as lines do in dashes."""
        by_dashes = {0: 5.5, 2: 4.2}.get(len(self.dashes), 3.2)
        return by_dashes + 2.6 * (self.color == PURPLE)

    @property
    def keywords(self) -> dict[str, Any]:
        pattern = (0, self.dashes) if self.dashes else "-"
        return {"color": self.color, "linewidth": self.width, "linestyle": pattern}


GUIDE = Stroke(GRAY, (), 0.8)
_METHODS = {
    "exact": Stroke(INK, (), 1.4),
    "geckeler": Stroke(ORANGE, (3, 1.5), 1.9),
    "membrane": Stroke(BLUE, (1, 1.4), 1.9),
    "hetenyi": Stroke(GREEN, (5, 1.3, 1, 1.3), 1.7),
    "elements": Stroke(PURPLE, (7, 2)),
    "printed": Stroke("#b3123f"),
}
_METHODS["hetényi"] = _METHODS["hetenyi"]
_OTHERS = [
    Stroke(BLUE),
    Stroke(ORANGE, (3, 1.5)),
    Stroke(GREEN, (5, 1.3, 1, 1.3)),
    Stroke(PURPLE, (1, 1.2), 1.9),
    Stroke(GOLD, (7, 2)),
    Stroke(INK, (4, 1.2, 1, 1.2, 1, 1.2), 1.3),
    Stroke(GRAY, (), 2.4),
]


def strokes(labels: Iterable[str]) -> dict[str, Stroke]:
    """A method's name, or "printed", always gets the same stroke. A label that starts with _ is a thin guide."""
    labels = list(dict.fromkeys(labels))
    fixed = {label: GUIDE if label.startswith("_") else _METHODS.get(label.lower()) for label in labels}
    taken = {stroke.color for stroke in fixed.values() if stroke and stroke is not GUIDE}
    # Beside the exact curve, no other is a thin solid line.
    spare = cycle([stroke for stroke in _OTHERS[INK in taken :] if stroke.color not in taken])
    return {label: fixed[label] or next(spare) for label in labels}


_RC: Any = {
    "font.size": 9.5,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.labelsize": 9.5,
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "legend.frameon": False,
    "mathtext.fontset": "dejavusans",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GRAY,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.limits": (-4, 6),
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": True,
    "grid.color": "#e6e9ed",
    "grid.linewidth": 0.6,
    "figure.constrained_layout.w_pad": 0.08,
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "text.color": INK,
    "axes.labelcolor": INK,
    "xtick.color": INK,
    "ytick.color": INK,
    "svg.fonttype": "path",
    "svg.hashsalt": "shelltools",
}


def style() -> AbstractContextManager[None]:
    return matplotlib.rc_context(_RC)


class _PlainTicks(ScalarFormatter):
    """Only the power of ten is set as a formula. To parse each tick as one would take half the time of a figure."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).removeprefix(r"$\mathdefault{").removesuffix("}$")


class _Styled(Figure):
    def add_subplot(self, *args: Any, **kwargs: Any) -> Any:
        ax = super().add_subplot(*args, **kwargs)
        for axis in (ax.xaxis, ax.yaxis):
            if type(axis.get_major_formatter()) is ScalarFormatter:
                axis.major.formatter = _PlainTicks()  # set in this way, it still gives way to dates and categories
                axis.major.formatter.set_axis(axis)
        return ax


def canvas(width: float = WIDE[0], height: float = WIDE[1]) -> Axes:
    """Return Matplotlib axes in the book's style, with the size in inches, to be shown by ``figure``."""
    with style():
        return _Styled(figsize=(width, height), layout="constrained").add_subplot()


class _ShownOnce(_Styled):
    """As the last line of a cell, a plain pyplot figure would be shown twice."""

    def __repr__(self) -> str:
        return f"Figure with {len(self.axes)} axes"

    def _ipython_display_(self) -> None:
        import matplotlib.pyplot as plt

        if "inline" in matplotlib.get_backend():
            from IPython import get_ipython
            from IPython.display import display

            plt.close(self)
            formatters = get_ipython().display_formatter.formatters
            data, metadata = {}, {}
            for mime, formatter in formatters.items():
                shown = formatter(self)
                if isinstance(shown, tuple):  # a retina picture comes with the size at which to show it
                    shown, metadata[mime] = shown
                if shown:
                    data[mime] = shown
            display(data, metadata=metadata, raw=True)


def window(width: float, height: float) -> Figure:
    """A pyplot figure, so that ``plt.show()`` opens it in a script."""
    import matplotlib.pyplot as plt

    return plt.figure(figsize=(width, height), layout="constrained", FigureClass=_ShownOnce)


def legend_above(figure: Figure, lines: Iterable[Artist], names: Iterable[str], columns: int) -> None:
    labels = [" " + literal(str(name)) for name in names]  # without the space, a name that starts with _ is left out
    figure.legend(lines, labels, loc="outside upper center", ncols=columns)


def literal(text: str) -> str:
    """Keep Matplotlib from reading a user's name as a formula."""
    return text.replace("$", r"\$")
