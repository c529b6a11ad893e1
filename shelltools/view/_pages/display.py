"""What a chapter's cells show: figures with captions, equations and tables."""

from __future__ import annotations

import base64
import io
import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from html import escape
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._base.errors import ModelError
from ..._base.tables import Table, number_text, printable, rich
from .._plots.sketch import Sketch
from .._plots.style import INK, style
from .stills import PIXELS_PER_INCH, Still, mode, snapshot

if TYPE_CHECKING:
    from sympy import Basic

    Side: TypeAlias = Basic | str | float
    Equation: TypeAlias = Basic | tuple[Side, Side] | Mapping[Side, Side]

ALERT_COLOR = "#d5560b"
# The card is white in a dark theme too, as a printed figure would be.
CARD = f"background:#fff;color:{INK};border-radius:6px;padding:6px 0;"


@dataclass(frozen=True)
class Shown:
    """Something for a notebook to show. nbval compares ``text``, and a stored notebook keeps what ``still`` draws."""

    text: str
    mime: str
    data: str
    still: Callable[[], Still] | None = None

    def __repr__(self) -> str:
        return printable(self.text)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        if self.still and mode() == "stored":
            return self.still().bundle(self.text)
        return {"text/plain": repr(self), self.mime: self.data}


def alert(text: str) -> str:
    look = f"border-left:4px solid {ALERT_COLOR};padding:.4em .8em;line-height:1.4"
    return f'<p role="alert" style="{look}">{escape(text)}</p>'


def figure(*pictures: Figure | Axes | Sketch, caption: str, alt: str | None = None) -> Shown:
    """Show figures (or axes, or sketches) side by side, or stacked on a phone, over one caption.

    Returns something that a notebook shows, when it is the last line of a cell.
    """
    figures = [cast(Figure, picture.figure) for picture in pictures]
    for drawn in figures:
        _close(drawn)
    still = partial(snapshot, figures, caption_html(caption, "p"), alt or caption)
    return captioned(partial(images, pictures, alt or caption), still, caption)


def captioned(body: Callable[[], str], still: Callable[[], Still], caption: str) -> Shown:
    """A stored notebook shows only the still, so its HTML is never drawn."""
    html = "" if mode() == "stored" else framed(body(), caption)
    return Shown(f"Figure: {caption}", "text/html", html, still)


def framed(body: str, caption: str) -> str:
    return (
        f'<figure class="shelltools-figure" style="margin:.6em 0"><div style="{CARD}">{body}</div>'
        f"{caption_html(caption)}</figure>"
    )


def caption_html(caption: str, tag: str = "figcaption") -> str:
    look = "font-size:.9em;line-height:1.4;margin:.4em 0 0;text-align:left;font-style:normal;font-weight:400"
    words = re.sub(r"^Figure \w+\.\d+\.", r"<b>\g<0></b>", rich(caption))
    return f'<{tag} style="{look}">{words}</{tag}>'


def side_by_side(cells: Iterable[tuple[Figure, str]]) -> str:
    """Panels share a row where there is room; each is at its natural size or, if need be, a little less."""
    boxes = []
    for picture, html in cells:
        width = picture.get_figwidth() * PIXELS_PER_INCH
        boxes.append(f'<div style="flex:1 1 {0.8 * width:.0f}px;max-width:{width:.0f}px;min-width:0">{html}</div>')
    row = "display:flex;flex-wrap:wrap;justify-content:center;align-items:center;line-height:0"
    return f'<div style="{row}">{"".join(boxes)}</div>'


def images(pictures: Sequence[Any], alt: str) -> str:
    cells = []
    for number, picture in enumerate(pictures, 1):
        drawn = picture.figure
        text = escape(alt if number == 1 else f"Panel {number}: {_describe(drawn)}")
        look = f"width:100%;aspect-ratio:{drawn.get_figwidth()}/{drawn.get_figheight()};margin:0;filter:none"
        cells.append((drawn, f'<img class="dark-light" alt="{text}" style="{look}" src="{_data_uri(drawn)}">'))
    return side_by_side(cells)


def _describe(drawn: Figure) -> str:
    ax = drawn.axes[0]
    words = f"{ax.get_ylabel()} against {ax.get_xlabel()}" if ax.get_ylabel() else "see the caption"
    return re.sub(r"[$\\{}]", "", ", ".join(filter(None, [ax.get_title("left"), words])))


def _data_uri(drawn: Figure) -> str:
    buffer = io.BytesIO()
    with style():
        drawn.savefig(buffer, format="svg", dpi=170, metadata={"Date": None, "Creator": None})
    _close(drawn)
    return "data:image/svg+xml;base64," + base64.b64encode(re.sub(rb"\s+", b" ", buffer.getvalue())).decode()


def _close(drawn: Figure) -> None:
    if "matplotlib.pyplot" in sys.modules:  # or the notebook would show it again
        sys.modules["matplotlib.pyplot"].close(drawn)


def equations(*items: Equation, wrap: int | None = None, number: str | None = None) -> Shown:
    """Show SymPy equations one under another, with primes for derivatives, as a textbook would.

    Each item is an ``Eq``, a pair (left, right), a dict of such pairs, or an expression that equals zero.
    A left side given as a string is LaTeX. ``wrap`` breaks a sum after that many terms. ``number``, such as
    ``"3.2"``, stands in the margin. Returns something that a notebook shows.
    """
    from .latex import aligned  # SymPy loads only for those who use it

    pairs: list[Any] = []
    for item in items:
        if isinstance(item, Mapping):
            pairs += item.items()
        else:
            pairs.append(item if isinstance(item, tuple) else item.args if item.is_Equality else (item, 0))
    return Shown("\n".join(f"{left} = {right}" for left, right in pairs), "text/latex", aligned(pairs, wrap, number))


def table(title: str, columns: Mapping[str, Iterable[float | str]], formats: str | Sequence[str] = ".4g") -> Table:
    """Show columns under their headings. ``formats`` is for the numbers: one for all, or one a column.

    Returns a ``Table``.
    """
    specs = [formats] * len(columns) if isinstance(formats, str) else formats
    cells = [[_cell(value, spec) for value in column] for column, spec in zip(columns.values(), specs)]
    if len(specs) != len(columns) or len({len(column) for column in cells}) != 1:
        raise ModelError("A table needs columns of one length, and one format or a format for each column.")
    return Table(title, list(columns), list(zip(*cells)), symbols=True)


def _cell(value: float | str, spec: str) -> str:
    return value if isinstance(value, str) else number_text(value, spec)


def number(value: float, spec: str = ".3g") -> str:
    """Return a number as text for a sentence, in Python's format ``spec``, with a true minus sign and powers of ten.

    >>> from shelltools import view
    >>> view.number(-12.345, ".1f")
    '−12.3'
    """
    return number_text(value, spec)
