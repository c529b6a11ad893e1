"""What a chapter's cells show: figures with captions, equations and tables."""

from __future__ import annotations

import base64
import io
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from matplotlib.figure import Figure

from .._checks import ModelError
from .._tables import Table
from ._style import INK, style

WIDE, NARROW = (5.4, 3.1), (3.3, 2.55)
_PIXELS_PER_INCH = 108
# The card is white in a dark theme too, as a printed figure would be.
CARD = f"background:#fff;color:{INK};border-radius:6px;padding:6px 0;"


@dataclass(frozen=True)
class Shown:
    """Something for a notebook to show. nbval compares ``text``."""

    text: str
    mime: str
    data: str

    def __repr__(self) -> str:
        return self.text

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return {"text/plain": self.text, self.mime: self.data}


def canvas(width: float = WIDE[0], height: float = WIDE[1]) -> Any:
    """Matplotlib axes in the book's style, with the size in inches, to be shown by ``figure``."""
    with style():
        return Figure(figsize=(width, height), layout="constrained").add_subplot()


def figure(*pictures: Any, caption: str, alt: str | None = None) -> Shown:
    """Show figures (or axes, or sketches) side by side, or stacked on a phone, over one caption."""
    return Shown(f"Figure: {caption}", "text/html", framed(images(pictures, alt or caption), caption))


def framed(body: str, caption: str) -> str:
    return (
        f'<figure class="shelltools-figure" style="margin:.6em 0"><div style="{CARD}">{body}</div>'
        f"{caption_html(caption)}</figure>"
    )


def caption_html(caption: str) -> str:
    look = "font-size:.9em;line-height:1.4;margin:.4em 0 0;text-align:left;font-style:normal;font-weight:400"
    return f'<figcaption style="{look}">{rich(caption)}</figcaption>'


def rich(text: str) -> str:
    """Plain text as HTML, with a symbol such as N_θ set as a subscript, and true minus signs."""
    text = re.sub(r"(?<![\w)])-(?=\d)", "−", text)
    return re.sub(r"\b(\w)_(\w{1,2})\b", r"<i>\1</i><sub>\2</sub>", escape(text))


def side_by_side(cells: Iterable[tuple[Figure, str]]) -> str:
    """Panels share a row where there is room; each is at its natural size or, if need be, a little less."""
    boxes = []
    for picture, html in cells:
        width = picture.get_figwidth() * _PIXELS_PER_INCH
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
    if "matplotlib.pyplot" in sys.modules:  # or the notebook would show it again
        sys.modules["matplotlib.pyplot"].close(drawn)
    return "data:image/svg+xml;base64," + base64.b64encode(re.sub(rb"\s+", b" ", buffer.getvalue())).decode()


def equations(*items: Any, wrap: int | None = None) -> Shown:
    """Show SymPy equations one under another, with primes for derivatives, as a textbook would.

    Each item is an ``Eq``, a pair (left, right), a dict of such pairs, or an expression that equals zero.
    A left side given as a string is LaTeX. ``wrap`` breaks a sum after that many terms.
    """
    from ._latex import aligned  # SymPy loads only for those who use it

    pairs: list[Any] = []
    for item in items:
        if isinstance(item, Mapping):
            pairs += item.items()
        else:
            pairs.append(item if isinstance(item, tuple) else item.args if item.is_Equality else (item, 0))
    return Shown("\n".join(f"{left} = {right}" for left, right in pairs), "text/latex", aligned(pairs, wrap))


def table(title: str, columns: Mapping[str, Iterable[Any]], formats: str | Sequence[str] = ".4g") -> Table:
    """Show columns under their headings. ``formats`` is for the numbers: one for all, or one a column."""
    specs = [formats] * len(columns) if isinstance(formats, str) else formats
    cells = [[_cell(value, spec) for value in column] for column, spec in zip(columns.values(), specs)]
    if len(specs) != len(columns) or len({len(column) for column in cells}) != 1:
        raise ModelError("A table needs columns of one length, and one format or a format for each column.")
    return Table(title, list(columns), list(zip(*cells)))


def _cell(value: Any, spec: str) -> str:
    if isinstance(value, str):
        return value
    text = format(float(value), spec)
    return (text.lstrip("+-") if float(re.sub("[,%]", "", text)) == 0 else text).replace("-", "−")
