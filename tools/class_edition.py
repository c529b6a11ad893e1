"""A notebook as a student gets it, and its key as the lecturer does."""

import copy
from collections.abc import Collection
from pathlib import Path
from typing import Any

from address import add_installer, address
from execution import is_stored, store
from inputs import varied, without_offers
from nbformat.v4 import new_code_cell, new_markdown_cell
from notebooks import SETTINGS_ID, Exercise, exercises, filled, read
from plain import plain

_NOTE = (
    "*The numbers in the text belong to the inputs as they stand. Change a cell of inputs and run the notebook again, "
    "and the figures and tables follow, but the text does not.*"
)


def up_to_date(page: Path, variant: str | None = None) -> Any:
    """The notebook with its outputs. It is run only if it has been edited, or if its exercises get other numbers."""
    notebook = read(page)
    was_stored = is_stored(notebook)
    offers = [one for one in exercises(notebook, page) if one.inputs and variant is not None]
    for exercise in offers:
        exercise.inputs.source = varied(exercise.inputs.source, f"{variant} {exercise.number}")
    if not is_stored(notebook):
        unchanged = notebook.cells.index(offers[0].inputs) if was_stored else 0
        store(notebook, page.parent, unchanged)
    return notebook


def for_students(notebook: Any, page: Path, beside: Collection[Path], checks: bool = True) -> Any:
    notebook = copy.deepcopy(notebook)
    replacements: dict[str, list[Any]] = {SETTINGS_ID: []}
    for exercise in exercises(notebook, page):
        for cell in filter(None, (exercise.inputs, exercise.code, exercise.check, exercise.solution)):
            replacements[cell.id] = []
        replacements[exercise.question.id] = _to_be_worked(exercise, page, beside, checks)
    has_numbers = any(cell.metadata.get("user_expressions") for cell in notebook.cells)
    cells = []
    for cell in notebook.cells:
        cells += replacements[cell.id] if cell.id in replacements else [_as_it_is(cell, page, beside)]
    notebook.cells = cells[:1] + [new_markdown_cell(_NOTE, id="note")] * has_numbers + cells[1:]
    del notebook.metadata["stored"]
    add_installer(notebook, address())
    return notebook


def _as_it_is(cell: Any, page: Path, beside: Collection[Path]) -> Any:
    if cell.cell_type == "markdown":
        return new_markdown_cell(plain(filled(cell), page, beside), id=cell.id)
    cell.metadata.pop("mystnb", None)
    if "jupyter" in cell.metadata:
        cell.metadata["cellView"] = "form"  # Colab's word for folded
    return cell


def _to_be_worked(exercise: Exercise, page: Path, beside: Collection[Path], checks: bool) -> list[Any]:
    question = plain(filled(exercise.question), page, beside, _title(exercise))
    start = without_offers(exercise.inputs.source) + "\n\n" if exercise.inputs else ""
    cells = [
        new_markdown_cell(question, id=exercise.question.id),
        new_code_cell(start + "# Your answer", id=exercise.code.id),
    ]
    if exercise.check and checks:
        folded = {"jupyter": {"source_hidden": True}, "cellView": "form"}
        cells.append(new_code_cell(_sealed_check(exercise), id=exercise.check.id, metadata=folded))
    return cells


def _title(exercise: Exercise) -> str:
    return f"Exercise {exercise.number} ({exercise.title})"


def _answers(exercise: Exercise) -> list[Any]:
    return list(exercise.check.outputs[0].metadata["answers"]) if exercise.check else []


def _sealed_check(exercise: Exercise) -> str:
    """A cell that runs by itself, and holds a checksum of each answer in place of the answer."""
    lines = ["# Run this cell to check your answer", "from shelltools import view", "", "view.answers("]
    for answer in _answers(exercise):
        arguments = [answer[name] for name in ("label", "checksum", "unit", "hint", "tolerance")]
        lines += ["    view.Answer(", *(f"        {argument!r}," for argument in arguments), "    ),"]
    return "\n".join([*lines, ")"])


def key(notebook: Any, page: Path) -> str:
    """Each exercise with its answers and its solution, in Markdown."""
    from shelltools import view  # slow to load, and only a variant has a key

    parts = []
    for exercise in exercises(notebook, page):
        parts.append(plain(filled(exercise.question), page, (), _title(exercise)))
        rows = [
            f"| {one['label']} | {view.number(one['value'], ',.5g')} | {one['unit']} | {100 * one['tolerance']:g}% |"
            for one in _answers(exercise)
        ]
        if rows:
            parts.append("\n".join(["| Asked for | Answer | Unit | Tolerance |", "|---|---|---|---|", *rows]))
        parts.append(plain(filled(exercise.solution), page, (), f"Solution {exercise.number}"))
    return "\n\n".join(parts)
