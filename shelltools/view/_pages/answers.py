"""Boxes in which a student checks a number without seeing it. They need no kernel and no network."""

from __future__ import annotations

import math
import zlib
from dataclasses import asdict, dataclass
from html import escape
from importlib.resources import files
from typing import Any

from ..._base.checks import number, positive, store
from ..._base.errors import ModelError
from ..._base.tables import printable, printable_repr, rich
from .stills import mode

_BINS_IN_A_TOLERANCE = 50  # as in answers.js


@dataclass(frozen=True)
class Answer:
    """One number that an exercise asks for, with its sign, and a ``hint`` to show after a wrong try.

    ``tolerance`` is relative. An exported notebook holds a checksum, as text, in place of ``value``.
    """

    label: str
    value: float | str
    unit: str = ""
    hint: str = ""
    tolerance: float = 0.01

    def __post_init__(self) -> None:
        if positive("The tolerance", self.tolerance) > 0.5:
            raise ModelError(f"The tolerance is a fraction of the answer, such as 0.01, not {self.tolerance:g}.")
        if not (isinstance(self.value, str) and self.value.startswith("#")):
            store(self, value=number(f"The answer for {self.label!r}", self.value))

    __repr__ = printable_repr

    @property
    def _checksum(self) -> str:
        """Of the narrow bin that holds the value. The page tries every bin within the tolerance of a guess."""
        if isinstance(self.value, str):
            return self.value
        width = math.log1p(self.tolerance) / _BINS_IN_A_TOLERANCE
        sign = "-" if self.value < 0 else "+"
        name = f"{sign}{round(math.log(abs(self.value)) / width)}" if self.value else "0"
        return f"#{zlib.crc32(name.encode()):08x}"


@dataclass(frozen=True)
class _Boxes:
    wanted: tuple[Answer, ...]

    def __repr__(self) -> str:
        return printable("Check your answer: " + "; ".join(one.label for one in self.wanted))

    def _repr_mimebundle_(self, **_: Any) -> Any:
        if mode() != "stored":
            return {"text/plain": repr(self), "text/html": _form(self.wanted)}
        listed = [asdict(one) | {"value": _rounded(one.value), "checksum": one._checksum} for one in self.wanted]
        invitation = "<p><i>Run the cell above to check your answer.</i></p>"
        return {"text/plain": repr(self), "text/html": invitation}, {"answers": listed}


def answers(*wanted: Answer) -> object:
    """Return boxes, for a notebook or a built page, that say whether a typed number is right, and give a hint if not.

    >>> from shelltools import view
    >>> view.answers(view.Answer("hoop force", 785.0, "kN/m", hint="Multiply the pressure by the radius."))
    Check your answer: hoop force
    """
    if not wanted or not all(isinstance(one, Answer) for one in wanted):
        raise ModelError("answers takes one or more of view.Answer(label, value).")
    return _Boxes(wanted)


def _rounded(value: float | str) -> float | str:
    return value if isinstance(value, str) else float(f"{value:.5g}")


def _form(wanted: tuple[Answer, ...]) -> str:
    script = files(__package__).joinpath("answers.js").read_text(encoding="utf-8")
    return (
        '<div class="shelltools-answers" style="border-left:3px solid #7d8590;padding:.2em .8em;font-size:14px">'
        f"<b>Check your answer</b>{''.join(map(_box, wanted))}<script>{script}</script></div>"
    )


def _box(answer: Answer) -> str:
    field = "width:7em;font:inherit;color:inherit;background:none;border:1px solid #7d8590;border-radius:3px"
    # Nothing waits for the form to be submitted, which JupyterLab prevents.
    check = "shelltoolsCheck(this.form)"
    on_enter = f"if (event.key === 'Enter') {check}"
    return (
        f'<form data-checksum="{escape(answer._checksum)}" data-tolerance="{answer.tolerance}" '
        f'data-unit="{escape(answer.unit)}" onsubmit="return false" style="margin:.35em 0">'
        '<label style="display:inline-flex;flex-wrap:wrap;align-items:baseline;gap:0 .5em;margin:0">'
        f"<span>{rich(answer.label)}</span>"
        f'<span><input autocomplete="off" onkeydown="{on_enter}" style="{field};padding:.1em .3em"> '
        f"{rich(answer.unit)}</span></label> "
        f'<button type="button" onclick="{check}" style="{field};width:auto;padding:.1em .6em;cursor:pointer">'
        "Check</button>"
        f'<div role="status"></div><div class="hint" hidden>{rich(answer.hint)}</div></form>'
    )
