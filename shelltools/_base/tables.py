"""Rows of text as a plain table, an HTML table or a CSV cell. A user's names stay text in all three."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, fields
from html import escape
from typing import Any

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_ASCII = {"−": "-", "×": "x", "·": "*", "°": " deg", "≈": "~", "≤": "<=", "≥": ">=", "√": "sqrt", "′": "'"}


@dataclass(frozen=True)
class Table:
    """A table that shows itself in a notebook and prints in a terminal.

    It holds only text: a ``title``, a ``header`` for each column, the ``rows`` of cells, and ``notes`` to go below.
    With ``symbols``, a name such as ``N_θ`` is set with a subscript.
    """

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()
    symbols: bool = False

    def __repr__(self) -> str:
        lines = [list(map(printable, line)) for line in (self.header, *self.rows)]
        widths = [max(map(len, column)) for column in zip(*lines)]
        body = ["  ".join(cell.rjust(width) for cell, width in zip(line, widths)) for line in lines]
        return printable("\n".join([self.title, *body, *self.notes]))

    def _repr_html_(self) -> str:
        html = rich if self.symbols else escape

        def row(cells: Sequence[str], tag: str) -> str:
            style = "padding:.15em .45em;vertical-align:bottom;text-align:"
            first = f'<{tag} style="{style}left">{html(cells[0])}</{tag}>'
            wrapping = "nowrap" if tag == "td" else "normal"
            rest = (f'<{tag} style="{style}right;white-space:{wrapping}">{html(c)}</{tag}>' for c in cells[1:])
            return f"<tr>{first}{''.join(rest)}</tr>"

        notes = "".join(f'<p style="font-size:.9em;margin:.3em 0">{html(note)}</p>' for note in self.notes)
        # The two ignore classes keep MathJax from reading a name with dollar signs as a formula.
        return (
            '<div class="shelltools-table tex2jax_ignore mathjax_ignore">'
            f'<p style="font-weight:600;margin:.3em 0">{html(self.title)}</p>'
            '<div style="overflow-x:auto" tabindex="0">'
            '<table style="font-size:.85em;font-variant-numeric:tabular-nums;margin:0;table-layout:auto">'
            f"<thead>{row(self.header, 'th')}</thead>"
            f"<tbody>{''.join(row(cells, 'td') for cells in self.rows)}</tbody></table></div>{notes}</div>"
        )


class Summarized:
    """A result whose summary is what ``print`` and a notebook show."""

    def _summary(self) -> Table:
        raise NotImplementedError

    def __str__(self) -> str:
        return repr(self._summary())

    def _repr_html_(self) -> str:
        return self._summary()._repr_html_()


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def rich(text: str) -> str:
    """Plain text as HTML, with a symbol such as N_θ set as a subscript, and true minus signs."""
    text = re.sub(r"(?<![\w)])-(?=\d)", "−", text)
    return re.sub(r"(?<![^\W\d])([^\W\d_])_([^\W_]{1,2})\b", r"<i>\1</i><sub>\2</sub>", escape(text))


def number_text(value: float, spec: str) -> str:
    """A number as a book prints it: a true minus sign, no −0, and 7 × 10³⁸ for 7e+38."""
    text = format(float(value), re.sub("d$", ".0f", spec))
    if float(re.sub("[,%]", "", text)) == 0:
        text = text.lstrip("+-").split("e")[0]
    digits, _, exponent = text.partition("e")
    power = " × 10" + str(int(exponent)).translate(_SUPERSCRIPTS) if exponent else ""
    return digits.replace("-", "−") + power


def csv_text(name: str) -> str:
    """Keep a spreadsheet from running a name as a formula."""
    return "'" + name if name.lstrip().startswith(("=", "+", "-", "@")) or name[:1] in "\t\r" else name


def printable(text: str) -> str:
    """The text, with whatever the console cannot encode spelled out: a Windows pipe has no θ and no true minus."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if _fits(text, encoding):
        return text
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: _plain_power(power[0], encoding), text)
    return "".join(letter if _fits(letter, encoding) else _spelled(letter) for letter in text)


def printable_repr(one: Any) -> str:
    """The usual repr of a dataclass, for one whose labels may hold letters that a console lacks."""
    listed = ", ".join(f"{field.name}={getattr(one, field.name)!r}" for field in fields(one) if field.repr)
    return printable(f"{type(one).__name__}({listed})")


def _fits(text: str, encoding: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text


def _plain_power(power: str, encoding: str) -> str:
    return power if _fits(power, encoding) else "^" + unicodedata.normalize("NFKC", power)


def _spelled(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    bare = unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return _ASCII.get(letter) or bare or "?"
