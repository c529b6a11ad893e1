"""What the workbench shows under its form: messages, tables, plots and downloads."""

from __future__ import annotations

import base64
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from ..._base.errors import ModelError, ValidityWarning
from ...methods import solve
from ...methods._solve import Method
from ...model import Foundation, Shell
from ...solution import Solution
from ...solution._fields import FieldName
from .._plots.plot import Plotted, plot
from .._plots.style import canvas, style
from .display import alert, framed, images, number, table
from .entries import Entries
from .script import BUCKLING_SOURCE, CSV_ENCODING, VIBRATION_SOURCE, Slip, model_source, solving_source
from .structures import STRUCTURES

_FIELDS: dict[str, tuple[FieldName, float]] = {
    "von Mises stress (MPa)": ("von_mises", 1e-3),
    "deflection w (mm)": ("w", 1e3),
    "hoop force (kN/m)": ("N_theta", 1),
    "meridional force (kN/m)": ("N_s", 1),
    "shear (kN/m)": ("Q", 1),
    "moment (kN·m/m)": ("M_s", 1),
}
_AT_EDGES = ("moment (kN·m/m)", "shear (kN/m)", "hoop force (kN/m)")
_PLOTTED: dict[Plotted, str] = {
    "shape": "z (m)",
    "w": "deflection w (m)",
    "N_theta": "hoop force (kN/m)",
    "M_s": "moment (kN·m/m)",
}
_ROUNDING = 1e-7  # of the largest value: what is smaller is the solver's error, and is shown as 0
_LONGEST_QUICK_MERIDIAN = 6000  # in thicknesses. The time of a search is about in proportion, and here under a second
_OUT_OF_RANGE = "Some size is too large or too small to compute with. Check the units."
_CAUTION = (
    "This factor is for a perfect, elastic shell. <b>Real shells buckle well below it</b>, often below half of it, "
    "for they have dents, and they may yield or crack. It is not a factor of safety."
)
_NO_CONTENTS = (
    "This is the shell alone, with no load. It leaves out the mass of any liquid, grain or snow, "
    "which can lower it greatly."
)
WAIT = "Search anyway"


class Solved(NamedTuple):
    source: str
    names: dict[str, Any]  # what the source defined
    solutions: dict[Method, Solution]


class Report(NamedTuple):
    html: str
    slip: str = ""  # the label of the entry at fault
    solved: Solved | None = None
    messages: tuple[str, ...] = ()


def report(kind: str, entries: Entries, methods: list[Method]) -> Report:
    """The static results, or the message of whatever went wrong."""
    with _noting() as notes:
        try:
            solved, refusals = solved_by(methods, model_source(kind, entries))
            results = _static_results(kind, solved) if solved.solutions else ""
        except ModelError as error:
            return Report(alert(str(error)), error.label if isinstance(error, Slip) else "")
        except (ArithmeticError, np.linalg.LinAlgError):
            return Report(alert(_OUT_OF_RANGE))
    messages = tuple(dict.fromkeys(refusals + notes))
    html = "".join(map(alert, messages)) + _narrowed(results)
    return Report(html, solved=solved if solved.solutions else None, messages=messages)


def sequel(first: Report, patient: bool = False) -> str:
    """Buckling, vibration and the downloads. They follow the static results, which need not wait for them."""
    if first.solved is None:
        return ""
    with _noting() as notes:
        found, ran = stability(first.solved, patient)
    news = [note for note in dict.fromkeys(notes) if note not in first.messages]
    solutions = first.solved.solutions
    script = first.solved.source + solving_source(list(solutions)) + ran
    return _narrowed(found + "".join(map(alert, news)) + _downloads(solutions, script))


@contextmanager
def _noting() -> Iterator[list[str]]:
    """A list, which on leaving holds the warnings that were given."""
    notes: list[str] = []
    with warnings.catch_warnings(record=True) as caught, np.errstate(over="raise", invalid="raise"):
        warnings.simplefilter("always", ValidityWarning)
        yield notes
    notes += [str(one.message) for one in caught if one.category is ValidityWarning]


def _narrowed(html: str) -> str:
    """Or a wide table would widen the page."""
    return f'<div style="display:grid;grid-template-columns:minmax(0,1fr)">{html}</div>'


def _run(source: str) -> dict[str, Any]:
    names: dict[str, Any] = {}
    exec(source, names)
    return names


def shell_of(source: str) -> Shell:
    return _run(source)["shell"]


def solved_by(methods: Sequence[Method], source: str) -> tuple[Solved, list[str]]:
    """The results of the methods that can treat the shell, and the refusals of the others."""
    if not methods:
        raise ModelError("Tick at least one method.")
    names, solutions, refusals = _run(source), {}, []
    for method in methods:
        try:
            solutions[method] = solve(names["shell"], method)
        except ModelError as error:
            # The other methods name themselves when they refuse.
            lead = "The method 'nonlinear' gives no answer. " if method == "nonlinear" else ""
            refusals.append(lead + str(error))
    return Solved(source, names, solutions), refusals


def _static_results(kind: str, solved: Solved) -> str:
    drawn = images([solved.names["shell"].draw(canvas(4.2, 3.0))], "The section, with its support and loads")
    drawn += images(plots(solved.solutions), "The shape before and after loading")
    return tables(kind, solved.solutions) + framed(drawn, "The model, and its results by each method.")


def is_slow(solved: Solved) -> bool:
    """Whether buckling and vibration could be found, but would keep the user waiting."""
    if _lacks_ring_constants(solved):
        return False
    solution = next(iter(solved.solutions.values()))
    thicknesses = 0.0
    for segment in solution.shell.segments:
        at = solution.at(segment, np.linspace(0, 1, 21))
        steps = np.hypot(np.diff(at.r), np.diff(at.z))
        thicknesses += steps.sum() / at.thickness.mean()
    return thicknesses > _LONGEST_QUICK_MERIDIAN


def _lacks_ring_constants(solved: Solved) -> bool:
    return any(None in (ring.inertia_plan, ring.torsion) for ring in solved.names["rings"])


def stability(solved: Solved, patient: bool = False) -> tuple[str, str]:
    """What to say of buckling and vibration, and the code that found it."""
    both = "Buckling and vibration are not checked"
    if _lacks_ring_constants(solved):
        asked = "Give its second moment in plan and its torsion constant."
        return _paragraph(both, f"They bend the ring out of round, and twist it. {asked}"), ""
    if is_slow(solved) and not patient:
        why = "This shell is so thin or so long that the search may be slow."
        return _paragraph(both, f"{why} Press <i>{WAIT}</i> to wait for it."), ""
    said, ran = "", ""
    for title, analysis in (("Buckling", _buckling), ("First frequency", _vibration)):
        try:
            words, source = analysis(solved.names)
        except ModelError as error:
            said += alert(f"{title}: not found. {error}")
        except (ArithmeticError, np.linalg.LinAlgError):
            said += alert(f"{title}: not found. {_OUT_OF_RANGE}")
        else:
            said += words
            ran += f"\n{source}"
    return said, ran


def _buckling(names: dict[str, Any]) -> tuple[str, str]:
    exec(BUCKLING_SOURCE, names)
    found = names["buckling"]
    source = BUCKLING_SOURCE + "print(buckling)\n"
    if found.kind == "none":
        words = "No multiple of these loads buckles the perfect shell while its strains are small. Other loads may."
        return _paragraph("No buckling", words), source
    title = f"Buckling factor: {number(found.factor, '.4g')}"
    words = f"It multiplies all the loads together, and the buckle {_waves(found.waves)}. {_CAUTION}"
    said = _paragraph(title, words)
    if found.factor <= 1:
        said += alert("Even a perfect shell would buckle under these loads, so it cannot carry the results above.")
    return said, source


def _vibration(names: dict[str, Any]) -> tuple[str, str]:
    if not names["material"].density:
        raise ModelError("A material with no unit weight has no mass.")
    exec(VIBRATION_SOURCE, names)
    mode = names["mode"]
    title = f"First frequency: {number(mode.frequency, '.4g')} Hz"
    return _paragraph(title, f"The mode {_waves(mode.waves)}. {_NO_CONTENTS}"), VIBRATION_SOURCE + "print(mode)\n"


def _waves(count: int) -> str:
    if count == 0:
        return "is the same all around the axis"
    return "sways to one side" if count == 1 else f"has {count} waves around the axis"


def _paragraph(title: str, html: str) -> str:
    return f'<p style="line-height:1.4;margin:.4em 0"><b>{title}.</b> {html}</p>'


def tables(kind: str, solutions: dict[Method, Solution]) -> str:
    found = {method: _values(kind, solution) for method, solution in solutions.items()}
    boxes = []
    for title, rows in next(iter(found.values())).items():
        columns = {"": rows} | {method: values[title].values() for method, values in found.items()}
        boxes.append(f'<div style="min-width:0">{table(title, columns)._repr_html_()}</div>')
    return f'<div style="display:flex;flex-wrap:wrap;gap:.6em 2.5em;line-height:1.4">{"".join(boxes)}</div>'


def _values(kind: str, solution: Solution) -> dict[str, dict[str, Any]]:
    """One method's column of each table, by the table's title and the row's label."""
    peaks = {label: scale * solution.extremes(field).peak.value for label, (field, scale) in _FIELDS.items()}
    values: dict[str, dict[str, Any]] = {"The largest values": peaks}
    for title, place in STRUCTURES[kind].places.items():
        at = solution.at(*place)
        values[title] = {label: _tidy(getattr(at, _FIELDS[label][0]), peaks[label]) for label in _AT_EDGES}
    force = max(abs(peaks["hoop force (kN/m)"]), abs(peaks["meridional force (kN/m)"]))
    if isinstance(solution.shell.supports[0], Foundation):
        values["The soil"] = _soil(solution)
    else:
        reaction = solution.reactions[0]
        values["The reactions"] = {
            "upward, in all (kN)": reaction.total_axial if _tidy(reaction.axial, force) else 0.0,
            "outward (kN/m)": _tidy(reaction.radial, force),
        }
    if solution.shell.rings:  # membrane theory knows nothing of a ring
        tension = "ignored" if solution.method == "membrane" else solution.ring_force(*solution.shell.rings)
        values["The ring beam"] = {"tension (kN)": tension}
    return values


def _soil(solution: Solution) -> dict[str, float]:
    contact = solution.extremes("contact", "slab")
    center, rim = solution.at("slab", [0.0, 1.0]).w
    return {
        "upward, in all (kN)": solution.reactions[0].total_axial,
        "greatest pressure (kPa)": contact.max.value,
        "least pressure (kPa)": contact.min.value,
        "center sinks (mm)": 1e3 * center,
        "rim sinks (mm)": 1e3 * rim,
    }


def _tidy(value: float, largest: float) -> float:
    return value if abs(value) > _ROUNDING * abs(largest) else 0.0


def plots(solutions: dict[Method, Solution], fields: Iterable[Plotted] = _PLOTTED) -> list[Figure]:
    """A figure for each field, so that they can stack on a phone."""
    figures = []
    for field in fields:
        figure = plot(*solutions.values(), fields=field, units=("m", "kN"))
        figure.set_size_inches(3.4, 2.9)
        # Automatic margins and typeset symbols would double the wait after each entry.
        figure.set_layout_engine("none")
        ax = figure.axes[0]
        ax.set_position((0.23, 0.17, 0.74, 0.66 if len(solutions) <= 2 else 0.6))
        ax.set(xlabel=ax.get_xlabel().replace("$", ""), ylabel=_PLOTTED[field])
        curves = figure.legends.pop().get_lines()
        with style():
            figure.legend(curves, list(solutions), loc="upper center", ncols=3, columnspacing=0.8, borderaxespad=0)
        figures.append(figure)
    return figures


def _downloads(solutions: dict[Method, Solution], source: str) -> str:
    links = [
        _link(f"{method}.csv", "text/csv", solution.to_csv().encode(CSV_ENCODING))
        for method, solution in solutions.items()
    ]
    links.append(_link("shell.py", "text/x-python", source.encode()))
    look = "overflow-x:auto;line-height:1.3;font-family:monospace"
    return f'<p>Download {", ".join(links)}</p><pre tabindex="0" style="{look}">{escape(source)}</pre>'


def _link(name: str, media_type: str, content: bytes) -> str:
    address = f"data:{media_type};charset=utf-8;base64,{base64.b64encode(content).decode()}"
    return f'<a download="{name}" style="color:inherit;text-decoration:underline" href="{address}">{name}</a>'
