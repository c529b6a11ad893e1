"""Rows of text as a plain table, an HTML table or a CSV cell. A user's names stay text in all three."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape


@dataclass(frozen=True)
class Table:
    """A table that shows itself in a notebook and prints in a terminal."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()

    def __repr__(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines)]
        body = ["  ".join(cell.rjust(width) for cell, width in zip(line, widths)) for line in lines]
        return "\n".join([self.title, *body, *self.notes])

    def _repr_html_(self) -> str:
        def row(cells: Sequence[str], tag: str) -> str:
            style = "padding:.15em .45em;vertical-align:bottom;text-align:"
            first = f'<{tag} style="{style}left">{escape(cells[0])}</{tag}>'
            wrapping = "nowrap" if tag == "td" else "normal"
            rest = (f'<{tag} style="{style}right;white-space:{wrapping}">{escape(c)}</{tag}>' for c in cells[1:])
            return f"<tr>{first}{''.join(rest)}</tr>"

        notes = "".join(f'<p style="font-size:.9em;margin:.3em 0">{escape(note)}</p>' for note in self.notes)
        # The two ignore classes keep MathJax from reading a name with dollar signs as a formula.
        return (
            '<div class="shelltools-table tex2jax_ignore mathjax_ignore">'
            f'<p style="font-weight:600;margin:.3em 0">{escape(self.title)}</p>'
            '<div style="overflow-x:auto" tabindex="0">'
            '<table style="font-size:.85em;font-variant-numeric:tabular-nums;margin:0;table-layout:auto">'
            f"<thead>{row(self.header, 'th')}</thead>"
            f"<tbody>{''.join(row(cells, 'td') for cells in self.rows)}</tbody></table></div>{notes}</div>"
        )


def csv_text(name: str) -> str:
    """Keep a spreadsheet from running a name as a formula."""
    return "'" + name if name.lstrip().startswith(("=", "+", "-", "@")) or name[:1] in "\t\r" else name
