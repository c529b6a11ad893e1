"""A form for those who write no code: choose a structure, compare methods, and take the results away."""

from __future__ import annotations

import base64
import os
import warnings
from html import escape
from typing import Any

import numpy as np

from .._checks import ModelError, ValidityWarning
from ..methods import _METHODS, solve
from ..solution import Solution
from ._display import Shown, canvas, framed, images, table
from ._plot import plot
from ._slider import STATIC_FLAG
from ._structures import LOADS, MATERIALS, STRUCTURES, SUPPORTS, model_source, solving_source

_FIRST_METHODS = ("exact", "geckeler")


def workbench() -> Any:
    """Show the form. A built page has no kernel, so there it is a still of the first structure."""
    if os.environ.get(STATIC_FLAG):
        form = _defaults("dome")
        entries = {"structure": "dome", "material": form["material"], "support": form["support"]}
        entries |= form["sizes"] | {"self-weight": "yes"} | form["loads"]
        shown = table("The form", {"entry": list(entries), "value": list(entries.values())}, "g")._repr_html_()
        return Shown("Workbench", "text/html", shown + report(list(_FIRST_METHODS), **form))
    return _live()


def _defaults(kind: str) -> dict[str, Any]:
    one = STRUCTURES[kind]
    loads = dict.fromkeys(LOADS, 0) | one.loads
    return {
        "kind": kind,
        "sizes": one.sizes,
        "material": one.material,
        "support": one.support,
        "weight": True,
        "loads": loads,
    }


def report(methods: list[str], **form: Any) -> str:
    """The results as HTML, or the message of whatever went wrong."""
    with warnings.catch_warnings(record=True) as caught, np.errstate(over="raise", invalid="raise"):
        warnings.simplefilter("always", ValidityWarning)
        try:
            notes, results = _attempt(methods, model_source(**form))
        except ModelError as error:
            return _message(str(error))
        except ArithmeticError:
            return _message("Some size is too large or too small to compute with. Check the units.")
    notes += [str(one.message) for one in caught if one.category is ValidityWarning]
    return "".join(map(_message, dict.fromkeys(notes))) + results


def _attempt(methods: list[str], source: str) -> tuple[list[str], str]:
    """The refusals of the methods that cannot treat the shell, and the results of the others."""
    if not methods:
        raise ModelError("Tick at least one method.")
    names: dict[str, Any] = {}
    exec(source, names)
    solutions, refusals = {}, []
    for method in methods:
        try:
            solutions[method] = solve(names["shell"], method)
        except ModelError as error:
            refusals.append(str(error))
    return refusals, _results(solutions, source + solving_source(list(solutions))) if solutions else ""


def _message(text: str) -> str:
    return f'<p role="alert" style="border-left:4px solid #d5560b;padding:.4em .8em;line-height:1.4">{escape(text)}</p>'


def _results(solutions: dict[str, Solution], source: str) -> str:
    rows = {
        "von Mises stress (MPa)": ("von_mises", 1e-3),
        "deflection w (mm)": ("w", 1e3),
        "hoop force (kN/m)": ("N_theta", 1),
        "meridional force (kN/m)": ("N_s", 1),
        "moment (kN·m/m)": ("M_s", 1),
    }
    columns: dict[str, Any] = {"": [*rows, "vertical reaction (kN)"]}
    for method, solution in solutions.items():
        peaks = [scale * solution.extremes(field).peak.value for field, scale in rows.values()]
        columns[method] = [*peaks, solution.reactions[0].total_axial]
    shell = next(iter(solutions.values())).shell
    pictures = images([shell.draw(canvas(4.2, 3.0))], "The section, with its support and loads")
    pictures += images([plot(*solutions.values(), units=("m", "kN"))], "The shape, deflection, hoop force and moment")
    files = {f"{method}.csv": solution.to_csv() for method, solution in solutions.items()} | {"shell.py": source}
    links = ", ".join(
        f'<a download="{name}" style="text-decoration:underline" '
        f'href="data:text/plain;charset=utf-8;base64,{base64.b64encode(text.encode()).decode()}">{name}</a>'
        for name, text in files.items()
    )
    return (
        table("The largest values", columns)._repr_html_()
        + framed(pictures, "The model, and its results by each method.")
        + f'<p>Download {links}</p><pre style="overflow-x:auto;line-height:1.3">{escape(source)}</pre>'
    )


def _live() -> Any:
    import ipywidgets as widgets

    class Workbench(widgets.VBox):
        def __repr__(self) -> str:
            return "Workbench"

    look = {"style": {"description_width": "13em"}, "layout": {"width": "23em"}}

    def entry(name: str) -> Any:
        # Text, because a number field would silently undo a slip rather than explain it.
        return widgets.Text(description=name, continuous_update=False, **look)

    choices = {
        name: widgets.Dropdown(options=options, description=label, **look)
        for name, label, options in [
            ("kind", "structure", tuple(STRUCTURES)),
            ("material", "material", tuple(MATERIALS)),
            ("support", "support", SUPPORTS),
        ]
    }
    sizes = {kind: {name: entry(name) for name in one.sizes} for kind, one in STRUCTURES.items()}
    loads, weight = {name: entry(name) for name in LOADS}, widgets.Checkbox(True, description="self-weight", **look)
    ticks = {"indent": False, "layout": {"width": "8em"}}
    methods = {name: widgets.Checkbox(name in _FIRST_METHODS, description=name, **ticks) for name in _METHODS}
    shown_sizes, results, resetting = widgets.VBox(), widgets.HTML(layout={"max_width": "760px"}), False

    def read(entries: dict[str, Any]) -> dict[str, Any]:
        return {name: _number_or_text(one.value) for name, one in entries.items()}

    def update(_: Any = None) -> None:
        if not resetting:
            form = {name: one.value for name, one in choices.items()}
            chosen = [name for name, one in methods.items() if one.value]
            results.value = report(
                chosen, sizes=read(sizes[form["kind"]]), weight=weight.value, loads=read(loads), **form
            )

    def reset(_: Any = None) -> None:
        nonlocal resetting
        form = _defaults(choices["kind"].value)
        resetting = True
        for entries, values in ((sizes[form["kind"]], form["sizes"]), (loads, form["loads"])):
            for name, value in values.items():
                entries[name].value = f"{value:g}"
        choices["material"].value, choices["support"].value = form["material"], form["support"]
        shown_sizes.children = list(sizes[form["kind"]].values())
        resetting = False
        update()

    reset()
    choices["kind"].observe(reset, "value")
    others = [choices["material"], choices["support"], weight, *loads.values(), *methods.values()]
    for control in [*others, *(one for entries in sizes.values() for one in entries.values())]:
        control.observe(update, "value")
    left = widgets.VBox([choices["kind"], shown_sizes, choices["material"]])
    right = widgets.VBox([choices["support"], weight, *loads.values()])
    wrap = {"layout": {"flex_flow": "row wrap"}}
    return Workbench([widgets.HBox([left, right], **wrap), widgets.HBox(list(methods.values()), **wrap), results])


def _number_or_text(text: str) -> float | str:
    try:
        return float(text.replace("−", "-") or 0)
    except ValueError:
        return text
