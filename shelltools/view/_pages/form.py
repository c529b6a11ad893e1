"""The workbench's live form. It uses only what ipywidgets 7.7 has too, for the sake of Colab."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from html import escape
from typing import Any

import ipywidgets as widgets

from ...methods._solve import METHODS
from .display import ALERT_COLOR, Shown
from .entries import LOADS, MATERIALS, PROPERTIES, RINGS, SUPPORTS, Memory, example, material_name, ring_labels
from .report import WAIT, Report, is_slow, report, sequel
from .stills import show_widget, show_with_still
from .structures import GRAIN, STRUCTURES

_CHOICES = {
    "structure": tuple(STRUCTURES),
    "material": (*MATERIALS, "other"),
    "support": SUPPORTS,
    "ring beam": tuple(RINGS),
}
_COLUMN = {"width": "25em", "max_width": "100%", "margin": "0 1.5em 0 0"}
_SEARCHING = "<p>Searching for buckling and vibration…</p>"
# The arrow that ipywidgets draws is black in Voilà's dark theme too.
_NATIVE_ARROWS = "<style>.shelltools-workbench .widget-dropdown select {appearance:auto;background-image:none}</style>"


class Workbench(widgets.VBox):
    def __init__(self, first_methods: Iterable[str], still: Callable[[], Shown]) -> None:
        super().__init__(layout={"max_width": "780px"})
        self.add_class("shelltools-workbench")
        self._memory, self._still, self._filling = Memory(), still, False
        starts: dict[str, Any] = dict.fromkeys(_CHOICES)
        for kind in STRUCTURES:
            starts |= example(kind)
        self._controls = {label: _control(label, start) for label, start in starts.items()}
        self._methods = [
            widgets.Checkbox(name in first_methods, description=name, indent=False, layout={"width": "8em"})
            for name in METHODS
        ]
        self._sizes, self._loads, self._holding = widgets.VBox(), widgets.VBox(), widgets.VBox()
        self._about, self._results, self._sequel = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self._report = Report("")
        self._wait = widgets.Button(description=WAIT, layout={"width": "13em"})
        self._wait.on_click(self._search)
        restore = widgets.Button(description="Restore the example", layout={"width": "13em"})
        self.children = self._arranged(restore)
        self._refresh()
        for control in self._controls.values():
            control.observe(self._changed, "value")
        for tick in self._methods:
            tick.observe(self._refresh, "value")
        restore.on_click(self._restore)

    def __repr__(self) -> str:
        return "Workbench"

    def _ipython_display_(self, **_: Any) -> None:
        if "VOILA_REQUEST_URL" in os.environ:  # an app is never saved, so it needs no still
            show_widget(self)
        else:
            show_with_still(self, self._still())

    @property
    def _kind(self) -> str:
        return self._controls["structure"].value

    def _named(self, *labels: str) -> list[Any]:
        return [self._controls[label] for label in labels]

    def _arranged(self, restore: Any) -> list[Any]:
        groups = [
            [_heading("Structure"), *self._named("structure"), self._sizes, self._about, restore],
            [_heading("Loads"), self._loads],
            [_heading("Material"), *self._named("material", *PROPERTIES)],
            [_heading("Support and ring"), self._holding],
        ]
        wrapping = {"flex_flow": "row wrap"}
        return [
            widgets.HBox([widgets.VBox(group, layout=_COLUMN) for group in groups], layout=wrapping),
            _heading("Methods"),
            widgets.HBox(self._methods, layout=wrapping),
            self._results,
            self._wait,
            self._sequel,
        ]

    def _changed(self, change: Any) -> None:
        if self._filling:
            return
        label = change.owner.description
        if label == "material":
            if change.new not in MATERIALS:  # "other" only invites typing
                return
            self._memory.enter(self._kind, dict(zip(PROPERTIES, MATERIALS[change.new])))
        elif label != "structure":
            self._memory.enter(self._kind, {label: change.new})
        self._refresh()

    def _restore(self, _: Any) -> None:
        self._memory.forget(self._kind)
        self._refresh()

    def _refresh(self, _: Any = None) -> None:
        structure, entries = STRUCTURES[self._kind], self._memory.entries(self._kind)
        self._filling = True
        for label, value in (entries | {"material": material_name(entries)}).items():
            self._controls[label].value = value
        self._filling = False
        self._sizes.children = self._named(*structure.sizes)
        loads = "self-weight", *GRAIN, *LOADS
        holding = "support", "ring beam", *ring_labels(entries)
        self._loads.children = self._named(*(label for label in loads if label in entries))
        self._holding.children = self._named(*(label for label in holding if label in entries))
        carried = self._memory.carried(self._kind)
        kept = f" <b>Kept from what you entered: {escape(', '.join(carried))}.</b>" if carried else ""
        self._about.value = f'<p style="line-height:1.4;margin:.3em 0">{structure.about}{kept}</p>{_NATIVE_ARROWS}'
        self._report = report(self._kind, entries, [one.description for one in self._methods if one.value])
        solved = self._report.solved
        self._sequel.value = _SEARCHING if solved else ""  # so that an old factor never stands under new results
        self._results.value = self._report.html
        for label, control in self._controls.items():
            control.layout.border = f"1px solid {ALERT_COLOR}" if label == self._report.slip else None
        self._wait.layout.display = None if solved and is_slow(solved) else "none"
        self._sequel.value = sequel(self._report)

    def _search(self, _: Any) -> None:
        self._wait.layout.display = "none"
        self._sequel.value = _SEARCHING
        self._sequel.value = sequel(self._report, patient=True)


def _control(label: str, start: Any) -> Any:
    look = {"description": label, "style": {"description_width": "14em"}, "layout": {"width": "auto"}}
    if label in _CHOICES:
        return widgets.Dropdown(options=_CHOICES[label], **look)
    if isinstance(start, bool):
        return widgets.Checkbox(start, **look)
    # Text, because a number field takes no unit, and would silently undo a slip rather than explain it.
    return widgets.Text(continuous_update=False, **look)


def _heading(words: str) -> Any:
    return widgets.HTML(f'<p style="font-weight:600;font-size:1.1em;margin:.6em 0 0">{words}</p>')
