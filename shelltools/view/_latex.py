"""SymPy expressions as a textbook sets them: N_s' for d/ds N_s(s), and sin φ without brackets."""

from __future__ import annotations

from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.functions.elementary.hyperbolic import HyperbolicFunction
from sympy.functions.elementary.trigonometric import TrigonometricFunction
from sympy.printing.latex import LatexPrinter


class _Printer(LatexPrinter):
    def _print_Function(self, expr: Any, exp: str | None = None) -> str:
        power = "" if exp is None else f"^{{{exp}}}"
        if isinstance(expr, AppliedUndef) and all(arg.is_Symbol for arg in expr.args):
            return f"{{{self._print(sympy.Symbol(expr.name))}}}{power}"
        if isinstance(expr, (TrigonometricFunction, HyperbolicFunction)):
            argument = expr.args[0]
            plain = isinstance(argument.as_coeff_Mul()[1], (sympy.Symbol, AppliedUndef))
            if plain and argument.as_coeff_Mul()[0].is_Integer:
                return rf"\{type(expr).__name__}{power} {self._print(argument)}"
        return super()._print_Function(expr, exp)

    def _print_Derivative(self, expr: Any) -> str:
        primes = "'" * int(expr.derivative_count)
        if isinstance(expr.expr, AppliedUndef):
            if len(expr.expr.args) == 1:
                return f"{{{self._print(sympy.Symbol(expr.expr.name))}{primes}}}"
        elif len(expr.variable_count) == 1:
            return rf"\left({self._print(expr.expr)}\right){primes}"
        return super()._print_Derivative(expr)

    def parenthesize(self, item: Any, level: Any, is_neg: bool = False, strict: bool = False) -> str:
        return (
            self._print(item)
            if isinstance(item, sympy.Derivative)
            else super().parenthesize(item, level, is_neg, strict)
        )


def _latex(side: Any, wrap: int | None) -> str:
    if isinstance(side, str):
        return side
    printer, side = _Printer({"ln_notation": True, "mat_delim": "["}), sympy.sympify(side)
    if not isinstance(side, sympy.Add):
        return printer.doprint(side)
    terms = side.as_ordered_terms()
    lead = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
    terms.insert(0, terms.pop(terms.index(lead)))
    text = ""
    for number, term in enumerate(terms):
        negative = term.could_extract_minus_sign()
        size = -term if negative else term
        body = rf"\left({printer.doprint(size)}\right)" if size.is_Add else printer.doprint(size)
        text += r" \\ &\quad " * bool(wrap and number and number % wrap == 0)
        text += (" - " if negative else " + " * bool(number)) + body
    return text


def aligned(pairs: list[Any], wrap: int | None) -> str:
    rows = []
    for left, right in pairs:
        if wrap and not isinstance(left, str) and right == 0:
            rows.append(f"&{_latex(left, wrap)} = 0")
        else:
            rows.append(f"{_latex(left, None)} &= {_latex(right, wrap)}")
    return r"$$\begin{aligned}" + r" \\[0.6ex] ".join(rows) + r"\end{aligned}$$"
