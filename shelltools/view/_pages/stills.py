"""Pictures that need no kernel, no script and no trust, for notebooks that are stored or reopened."""

from __future__ import annotations

import base64
import io
import os
from collections.abc import Sequence
from html import escape
from typing import Any, Literal, NamedTuple

from matplotlib.figure import Figure
from PIL import Image

from .._plots.style import style

# The book's tools run notebooks in a kernel too, so they must say that the reader will have none.
SITE_FLAG, STORED_FLAG = "SHELLTOOLS_STATIC_SLIDERS", "SHELLTOOLS_STILLS"
PIXELS_PER_INCH = 108  # on the page
_DPI = 140
_WIDEST_ROW = 7.0  # inches
_COLORS = 96


def mode() -> Literal["live", "site", "stored"]:
    """Where the outputs will be read: beside their kernel, on a built page, or in a stored notebook."""
    if os.environ.get(STORED_FLAG):
        return "stored"
    return "site" if os.environ.get(SITE_FLAG) else "live"


class Still(NamedTuple):
    png: str  # in base 64
    width: int  # on the page
    below: str  # HTML
    alt: str

    def bundle(self, text: str) -> tuple[dict[str, str], dict[str, Any]]:
        """A viewer shows one form of an output, so what goes below the picture travels as metadata."""
        metadata = {"image/png": {"width": self.width, "alt": self.alt}, "below": self.below}
        return {"text/plain": text, "image/png": self.png}, metadata

    def html(self) -> str:
        image = f'<img alt="{escape(self.alt)}" width="{self.width}" src="data:image/png;base64,{self.png}">'
        return image + self.below


def snapshot(figures: Sequence[Figure], below: str, alt: str, heading: Figure | None = None) -> Still:
    """The figures in rows, as one picture of few colors."""
    rows: list[list[Image.Image]] = []
    for tile in map(_raster, figures):
        if not rows or _width([*rows[-1], tile]) > _WIDEST_ROW * _DPI:
            rows.append([])
        rows[-1].append(tile)
    if heading:
        rows.insert(0, [_raster(heading)])

    heights = [max(tile.height for tile in row) for row in rows]
    sheet = Image.new("RGB", (max(map(_width, rows)), sum(heights)), "white")
    top = 0
    for row, height in zip(rows, heights):
        left = (sheet.width - _width(row)) // 2
        for tile in row:
            sheet.paste(tile, (left, top + (height - tile.height) // 2))
            left += tile.width
        top += height

    buffer = io.BytesIO()
    _few_colors(sheet).save(buffer, "png", optimize=True)
    return Still(base64.b64encode(buffer.getvalue()).decode(), sheet.width * PIXELS_PER_INCH // _DPI, below, alt)


def _few_colors(sheet: Image.Image) -> Image.Image:
    """A third of the size. This method keeps a color that covers few pixels, as a thin curve's does."""
    return sheet.quantize(_COLORS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)


def _width(row: Sequence[Image.Image]) -> int:
    return sum(tile.width for tile in row)


def _raster(figure: Figure) -> Image.Image:
    buffer = io.BytesIO()
    with style():
        figure.savefig(buffer, format="png", dpi=_DPI, pil_kwargs={"compress_level": 0})
    return Image.open(buffer).convert("RGB")


def show_with_still(widget: Any, still: Any) -> None:
    """Display a widget, and a figure that is seen only while the widget is not, as when no kernel holds it."""
    from IPython.display import display

    live, dead = f"live-{widget.model_id}", f"still-{widget.model_id}"
    widget.add_class(live)
    # The second rule hides JupyterLab's "model not found".
    hidden = f"body:has(.{live}) .{dead}, .jp-OutputArea-child:has(.{dead}) + :not(:has(.{live}))"
    html = f'<style>{hidden} {{display: none}}</style><div class="shelltools-still {dead}">{still.still().html()}</div>'
    display({"text/plain": repr(widget), "text/html": html}, raw=True)
    show_widget(widget)


def show_widget(widget: Any) -> None:
    from IPython.display import display

    view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
    display({"application/vnd.jupyter.widget-view+json": view}, raw=True)
