"""A slider beside its kernel. Its stops are ready, and any other value can be typed."""

from __future__ import annotations

from collections.abc import Callable
from html import escape
from typing import Any

import ipywidgets as widgets

from ..._base.errors import ModelError
from ..._base.tables import printable
from .control import Control, stops_of
from .display import CARD, alert, caption_html
from .frames import Frames
from .scenes import READOUT, Scenes, opening_still
from .states import State
from .stills import show_with_still


class Knob(widgets.HBox):
    """A slider over a control's stops, and for numbers a box that shows the value and takes another."""

    def __init__(self, control: Control, changed: Callable[[], None]) -> None:
        self.control, self._changed = control, changed
        self.stops = stops_of(control)
        self.typed: str | None = None  # what the box holds, when that is not a stop
        self._echoing = False
        self.slider = widgets.SelectionSlider(
            options=[(text, position) for position, text in enumerate(self.stops.texts)],
            index=self.stops.first,
            description=control.label,
            readout=False,  # it looks as if it took typing, and does not
            style={"description_width": "11em"},
            layout={"width": "28em", "max_width": "98%"},
        )
        self._lists = isinstance(self.stops.values[0], tuple)
        self.box = widgets.Text(continuous_update=False, layout={"width": "22em" if self._lists else "9em"})
        self._name = widgets.HTML()
        beside = [self._name] * (not self.stops.numbers or (self._lists and control.names is not None))
        beside += [self.box] * bool(self.stops.numbers)
        super().__init__([self.slider, *beside], layout={"flex_flow": "row wrap"})
        self._show_stop()
        self.slider.observe(self._moved, "index")
        self.box.observe(self._entered, "value")

    # A knob is moved as its slider would be.
    description = property(lambda self: self.slider.description)
    options = property(lambda self: self.slider.options)
    index = value = property(
        lambda self: self.slider.index, lambda self, position: setattr(self.slider, "index", position)
    )

    def chosen(self) -> Any:
        return self.stops.values[self.index] if self.typed is None else self.stops.read(self.typed)

    def _show_stop(self) -> None:
        name = self.stops.texts[self.index]
        self.typed, self._name.value = None, escape(name)
        self._quietly(self.box, value=self.stops.text(self.chosen()) if self._lists else name)

    def _quietly(self, widget: Any, **traits: Any) -> None:
        self._echoing = True
        for name, value in traits.items():
            setattr(widget, name, value)
        self._echoing = False

    def _moved(self, _: Any) -> None:
        if not self._echoing:
            self._show_stop()
            self._changed()

    def _entered(self, _: Any) -> None:
        if self._echoing:
            return
        self.typed, self._name.value = self.box.value, "your own"
        try:
            value = self.chosen()
        except ModelError:
            return self._changed()  # which reads it again, and shows the message
        stop = self.stops.position(value)
        nearest = self.stops.nearest(value) if stop is None else stop
        if nearest is not None:
            self._quietly(self.slider, index=nearest)
        if stop is not None:
            self._show_stop()
        self._changed()


class LiveSlider(widgets.VBox):
    def __init__(
        self, scenes: Scenes, names: list[str], compute: Callable[[dict[str, Any]], State], caption: str
    ) -> None:
        self._scenes, self._compute, self._caption = scenes, compute, caption
        self.knobs = {name: Knob(control, self._redraw) for name, control in zip(names, scenes.controls)}
        # The axes and the curves are separate widgets in one grid cell: the axes are sent once, and never flicker.
        layer = {"grid_area": "1 / 1", "margin": "0", "width": "100%"}
        self._axes, self._curves = widgets.HTML(layout=layer), widgets.HTML(layout=layer)
        self._readout = widgets.HTML()
        picture = widgets.GridBox([self._axes, self._curves], layout={"grid_template_columns": "100%"})
        parts = [*self.knobs.values(), picture, self._readout, widgets.HTML(caption_html(caption))]
        super().__init__(parts, layout={"max_width": "760px"})
        self.add_class("shelltools-slider")
        self._redraw()

    def __repr__(self) -> str:
        return printable(f"Slider: {self._caption}")

    def _ipython_display_(self, **_: Any) -> None:
        opening = self._scenes.states[self._scenes.start]
        show_with_still(self, opening_still(opening, self._scenes.controls, self._caption))

    def _redraw(self) -> None:
        try:
            frames, state = self._current()
        except Exception as error:  # a reader can type anything, and a widget's traceback goes unseen
            self._curves.value = ""  # the old curves would pass for the answer
            self._readout.value = _refusal(error)
            return
        self._axes.value = f'<div style="{CARD}">{frames.legend}{frames.background}</div>'
        spacer = f'<div style="visibility:hidden">{frames.legend}</div>'
        self._curves.value = f'<div style="padding:6px 0">{spacer}{frames.overlay(state)}</div>'
        self._readout.value = f'<output style="{READOUT}">{state.words}</output>{state.tables}'

    def _current(self) -> tuple[Frames, State]:
        setting = tuple(knob.index for knob in self.knobs.values())
        frames = self._scenes.frames(setting)
        if all(knob.typed is None for knob in self.knobs.values()):
            return frames, self._scenes.states[setting]
        state = self._compute({name: knob.chosen() for name, knob in self.knobs.items()})
        return frames if frames.hold(state) else Frames([state], self._caption), state


def _refusal(error: Exception) -> str:
    why = str(error) if isinstance(error, ModelError) else f"That cannot be computed ({type(error).__name__}: {error})."
    return alert(why)
