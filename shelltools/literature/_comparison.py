"""Printed values beside computed ones."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from importlib.resources import files
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from .._base.checks import one_of
from .._base.errors import ModelError
from .._base.tables import Table, printable_repr

Kind = Literal["theory", "other theory", "arithmetic", "repeat", "fit"]

ONE_DIGIT = "within one unit of the last printed digit"


def printed(name: str) -> dict[str, list[str]]:
    """The columns of a source's table, as text, so that their printed precision is kept.

    Returns a dict from each heading to a list of strings. An unknown ``name`` raises an error that lists the
    tables.

    >>> from shelltools import literature
    >>> literature.printed("zingoni-pavlovic-1991-table1-encastre")["w_mm"][:3]
    ['0.00', '0.08', '0.25']
    """
    tables = {path.name[:-4]: path for path in (files(__package__) / "data").iterdir() if path.name.endswith(".csv")}
    text = tables[one_of("table", name, sorted(tables))].read_text(encoding="utf-8")
    header, *rows = csv.reader(text.splitlines())
    return {heading: list(column) for heading, column in zip(header, zip(*rows))}


@dataclass(frozen=True)
class Cell:
    """One printed value beside ours, in the source's own units and signs.

    ``row``, ``column``
        The labels of its place in the table.
    ``printed``
        The source's value, as text.
    ``computed``, ``tolerance``
        Our value, and the largest difference that counts as agreement. Both are floats in the same units.
    ``cause``
        Why it does not reproduce, if it is known not to. Otherwise ``None``.
    """

    row: str
    column: str
    printed: str
    computed: float
    tolerance: float
    cause: str | None = None

    @property
    def difference(self) -> float:
        """Computed minus printed, as a float."""
        return self.computed - float(self.printed)

    @property
    def agrees(self) -> bool:
        """True if the difference is within the tolerance."""
        return bool(abs(self.difference) <= self.tolerance)

    @property
    def to_last_digit(self) -> bool:
        """True if it is within one unit of the last printed digit, whatever its tolerance."""
        return bool(abs(self.difference) <= 10.0 ** _last_digit(self.printed))

    __repr__ = printable_repr

    def _texts(self) -> list[str]:
        decimals = max(0, -_last_digit(self.printed)) + 1
        computed, difference = (round(value, decimals) + 0.0 for value in (self.computed, self.difference))
        texts = [self.printed, f"{computed:.{decimals}f}", f"{difference:+.{decimals}f}" + " ✗" * (not self.agrees)]
        return [text.replace("-", "−") for text in texts]


@dataclass(frozen=True)
class Comparison:
    """Printed values of one table beside computed ones. ``basis`` says what the tolerance is, and why.

    ``source`` and ``title`` name the table, and ``row_heading`` stands over the labels of its rows. ``cells`` is a
    tuple with a ``Cell`` for each printed value.

    In a notebook it shows both values and their difference, computed minus printed.
    ``labels`` gives the text to show for a row or a column. ``kind`` says what an agreement is worth:

    - "theory": the source's own calculation, done again from its inputs;
    - "other theory": values from one theory or program, measured against another;
    - "arithmetic": printed numbers against sums of printed numbers;
    - "repeat": a table that another comparison already covers;
    - "fit": an input was fitted to the printed values, or taken from them, to test a cause.

    >>> from shelltools.literature import zingoni_pavlovic
    >>> cell = zingoni_pavlovic.table("clamped").only("v").cells[2]
    >>> cell.printed, round(cell.computed, 3), cell.agrees
    ('0.05', 0.054, True)
    """

    source: str
    title: str
    basis: str
    cells: tuple[Cell, ...] = field(repr=False)
    row_heading: str = ""
    kind: Kind = "theory"
    labels: Mapping[str, str] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        one_of("kind", self.kind, get_args(Kind))

    @classmethod
    def of(
        cls,
        source: str,
        title: str,
        basis: str,
        rows: tuple[str, Sequence[str]],
        columns: Mapping[str, tuple[Sequence[str], ArrayLike]],
        *,
        absolute: float = 0.0,
        relative: float = 0.0,
        last_digits: float = 0.0,
        causes: Mapping[tuple[str, str], str] | None = None,
        of_largest: float = 0.0,
        kind: Kind = "theory",
        labels: Mapping[str, str] | None = None,
    ) -> Comparison:
        """Compare columns, each a pair (printed texts, computed numbers). Blank printed cells are skipped.

        ``rows`` is a heading and the rows' labels. The tolerance is the sum of an ``absolute`` part, one
        ``relative`` to the printed value, ``last_digits`` units of its last printed digit, and the fraction
        ``of_largest`` of the largest printed value in its column. ``causes`` explains each (row, column) that does
        not reproduce.

        Returns a ``Comparison``.
        """
        (heading, names), causes, cells = rows, dict(causes or {}), []
        for column, (texts, computed) in columns.items():
            common = absolute + of_largest * max((abs(float(text)) for text in texts if text), default=0.0)
            for row, text, value in zip(names, texts, np.asarray(computed, float).tolist(), strict=True):
                if text:
                    tolerance = common + relative * abs(float(text)) + last_digits * 10.0 ** _last_digit(text)
                    cells.append(Cell(row, column, text, value, tolerance, causes.pop((row, column), None)))
        if causes:
            raise ModelError(f"{title} has no cell {next(iter(causes))} to explain.")
        return cls(source, title, basis, tuple(cells), heading, kind, dict(labels or {}))

    @property
    def agreeing(self) -> list[Cell]:
        """A list of each ``Cell`` that is within its tolerance."""
        return [cell for cell in self.cells if cell.agrees]

    @property
    def disagreeing(self) -> list[Cell]:
        """A list of each ``Cell`` that is outside its tolerance."""
        return [cell for cell in self.cells if not cell.agrees]

    @property
    def largest_difference(self) -> float:
        """The largest absolute difference among the cells that agree, as a float. It is 0 if none agrees."""
        return max((abs(cell.difference) for cell in self.agreeing), default=0.0)

    def check(self) -> Comparison:
        """Raise ``AssertionError`` unless just the cells with a stated cause disagree.

        Returns the same ``Comparison``.
        """
        for cell in self.cells:
            if cell.agrees == (cell.cause is not None):
                fault = "is said not to reproduce, but does" if cell.agrees else "does not reproduce"
                raise AssertionError(f"{self.source}, {self.title}: {cell} {fault}.")
        return self

    def only(self, *columns: str, rows: Iterable[str | float] | None = None) -> Comparison:
        """The part in the named columns (all, if none is named) and rows.

        Returns a new ``Comparison``.
        """
        labels = None if rows is None else [one_of("row", str(row), self._unique("row")) for row in rows]
        kept = [one_of("column", column, self._unique("column")) for column in columns] or self._unique("column")
        cells = (cell for cell in self.cells if cell.column in kept and (labels is None or cell.row in labels))
        return replace(self, cells=tuple(cells))

    def _unique(self, attribute: str) -> list[str]:
        return list(dict.fromkeys(getattr(cell, attribute) for cell in self.cells))

    def _table(self) -> Table:
        columns, texts = self._unique("column"), {(cell.row, cell.column): cell._texts() for cell in self.cells}
        header = [self.row_heading]
        for column in columns:
            header += [f"{self.labels.get(column, column)} printed".strip(), "computed", "diff."]
        rows = []
        for row in self._unique("row"):
            values = (text for column in columns for text in texts.get((row, column), ["", "", ""]))
            rows.append([self.labels.get(row, row), *values])
        count = f"{len(self.agreeing)} of {len(self.cells)} values agree"
        notes = [f"{count if self.agreeing else 'No value here agrees'} {self.basis}."]
        notes += dict.fromkeys(f"✗ {cell.cause}" for cell in self.cells if cell.cause)
        return Table(f"{self.source}, {self.title}", header, rows, notes, symbols=True)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def _last_digit(text: str) -> int:
    """The power of ten of a printed number's last digit."""
    return int(Decimal(text).as_tuple().exponent)
