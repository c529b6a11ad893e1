"""One slider for two places: ipywidgets in a live notebook, and native controls in the built page."""

from __future__ import annotations

import json
import math
import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from importlib.resources import files
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from .._checks import ModelError, ValidityWarning, store
from ._chart import Panel
from ._display import CARD, Shown, caption_html, rich
from ._frames import Frames

# The book's build has a kernel too, so it must say that its pages will have none.
STATIC_FLAG = "SHELLTOOLS_STATIC_SLIDERS"
_MOST_STATES = 2000
_READOUT = "font-size:14px;line-height:1.4;text-align:center;padding:0 8px;display:block;min-height:2.8em"


@dataclass(frozen=True)
class Control:
    """A labeled choice among ``values``, which are numbers or words. It starts at ``start``, or the first."""

    label: str
    values: Iterable[Any]
    unit: str = ""
    start: Any = None
    _first: int = field(init=False, repr=False)

    def __post_init__(self) -> None:
        values = tuple(value.item() if isinstance(value, np.generic) else value for value in self.values)
        store(self, values=values)
        if len(values) < 2:
            raise ModelError(f"The control {self.label!r} needs at least two values.")
        start = values[0] if self.start is None else self.start
        matches = [
            math.isclose(value, start, abs_tol=1e-12)
            if isinstance(value, float) and isinstance(start, Real)
            else value == start
            for value in values
        ]
        if not any(matches):
            raise ModelError(f"The control {self.label!r} starts at {start!r}, which is not among its values.")
        store(self, _first=matches.index(True))

    @property
    def _texts(self) -> list[str]:
        unit = self.unit if self.unit in ("", "°", "%") else " " + self.unit
        return [value if isinstance(value, str) else f"{value:g}{unit}".replace("-", "−") for value in self.values]


def slider(draw: Callable[..., Sequence[Panel | str]], *, caption: str, **controls: Control) -> Any:
    """Show a figure that follows its controls, which are named after the arguments of ``draw``.

    ``draw`` returns a list of panels, and may add a sentence to show under them. It is called now for every
    combination of values (at most 2,000). So an error in any state is raised here, the axes are fixed to fit
    them all, and a move only swaps curves. A ``ValidityWarning`` is shown with the state that raised it.
    """
    shape = [len(control._texts) for control in controls.values()]
    if not controls or math.prod(shape) > _MOST_STATES:
        raise ModelError(f"A slider needs a control, and at most {_MOST_STATES:,} combinations of values.")
    combinations = product(*(control.values for control in controls.values()))
    frames = Frames([_evaluate(draw, dict(zip(controls, values))) for values in combinations], caption)
    start = [control._first for control in controls.values()]
    build = _static if os.environ.get(STATIC_FLAG) else _live
    return build(frames, list(controls.values()), shape, start, caption)


def _evaluate(draw: Callable[..., Any], arguments: dict[str, Any]) -> tuple[list[Panel], str]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        warnings.simplefilter("error", RuntimeWarning)
        try:
            drawn = draw(**arguments)
        except Exception as error:
            error.add_note(f"The slider's function was called with {arguments}.")
            raise
    drawn = [drawn] if isinstance(drawn, Panel) else drawn
    if not isinstance(drawn, (list, tuple)) or not all(isinstance(one, (Panel, str)) for one in drawn):
        raise ModelError(f"A slider's function must return a list of Panels, not {drawn!r}.")
    words = [one for one in drawn if isinstance(one, str)]
    doubts = [str(one.message) for one in caught if one.category is ValidityWarning]
    words += ["Warning: " + doubt.split(". ")[0].split(" at (r, z)")[0] + "." for doubt in doubts[:1]]
    return [one for one in drawn if isinstance(one, Panel)], " ".join(words)


def _static(frames: Frames, controls: list[Control], shape: list[int], start: list[int], caption: str) -> Shown:
    paths: dict[str, int] = {}  # many states share a curve
    states = [[paths.setdefault(path, len(paths)) for path in frames.paths(i)] for i in range(len(frames))]
    data = {
        "texts": [control._texts for control in controls],
        "paths": list(paths),
        "states": states,
        "words": [rich(words) for words in frames.words],
    }
    rows = "".join(
        '<label style="display:flex;flex-wrap:wrap;align-items:center;gap:0 .6em;margin:.15em 0;font-size:14px">'
        f'<span style="flex:0 0 10em">{rich(control.label)}</span>'
        '<span style="display:flex;flex:1 1 17em;gap:.6em;align-items:center">'
        f'<input type="range" min="0" max="{count - 1}" value="{first}" aria-label="{escape(control.label)}" '
        'autocomplete="off" style="flex:1;min-width:0;height:1.7em;accent-color:#0b6fb8">'
        f'<b style="flex:0 0 9em">{escape(control._texts[first])}</b></span></label>'
        for control, count, first in zip(controls, shape, start)
    )
    first_state = int(np.ravel_multi_index(start, shape))
    script = files(__package__).joinpath("slider.js").read_text(encoding="utf-8")
    payload = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    html = (
        f'<figure class="shelltools-figure shelltools-slider" style="margin:.6em 0"><div style="{CARD}">'
        f'<div style="max-width:36em;margin:auto;padding:0 8px .4em">{rows}</div>{frames.legend}'
        f'<div style="position:relative">{frames.background}'
        f'<div style="position:absolute;inset:0">{frames.overlay(first_state)}</div></div>'
        f'<output style="{_READOUT}">{rich(frames.words[first_state])}</output></div>{caption_html(caption)}'
        f'<script type="application/json">{payload}</script><script>{script}</script></figure>'
    )
    return Shown(f"Slider: {caption}", "text/html", html)


def _live(frames: Frames, controls: list[Control], shape: list[int], start: list[int], caption: str) -> Any:
    import ipywidgets as widgets

    class Slider(widgets.VBox):
        def __repr__(self) -> str:
            return f"Slider: {caption}"

    knobs = [
        widgets.SelectionSlider(
            options=[(text, position) for position, text in enumerate(control._texts)],
            index=first,
            description=control.label,
            style={"description_width": "11em"},
            layout={"width": "36em", "max_width": "98%"},
        )
        for control, first in zip(controls, start)
    ]
    # The axes and the curves are separate widgets in one grid cell: the axes are sent once, and never flicker.
    layer = {"grid_area": "1 / 1", "margin": "0", "width": "100%"}
    axes = widgets.HTML(f'<div style="{CARD}">{frames.legend}{frames.background}</div>', layout=layer)
    curves, readout = widgets.HTML(layout=layer), widgets.HTML()
    spacer = f'<div style="visibility:hidden">{frames.legend}</div>'

    def redraw(_: Any = None) -> None:
        state = int(np.ravel_multi_index([knob.value for knob in knobs], shape))
        curves.value = f'<div style="padding:6px 0">{spacer}{frames.overlay(state)}</div>'
        readout.value = f'<output style="{_READOUT}">{rich(frames.words[state])}</output>'

    redraw()
    for knob in knobs:
        knob.observe(redraw, "value")
    picture = widgets.GridBox([axes, curves], layout={"grid_template_columns": "100%"})
    box = Slider([*knobs, picture, readout, widgets.HTML(caption_html(caption))], layout={"max_width": "760px"})
    box.add_class("shelltools-slider")
    return box
