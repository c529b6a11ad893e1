import base64
import io
import json
import re

import nbclient
import nbformat
import numpy as np
import pytest
import sympy as sp
from PIL import Image
from pytest import approx
from shapes import STEEL, awkward, dome

import shelltools as st
from shelltools import view


def test_plot_overlays_solutions_with_their_signs():
    _, shell = dome()
    figure = st.plot(st.solve(shell), st.solve(shell, "geckeler"), fields="M_s", units=("mm", "N"))
    (ax,) = figure.axes
    assert [line.get_ydata()[-1] for line in ax.lines] == approx([-12178.2, -11785.1], abs=0.05)
    assert ax.lines[0].get_xdata()[-1] == approx(1e4 * np.pi / 3)
    assert ax.lines[0].get_linestyle() != ax.lines[1].get_linestyle()
    assert "N·mm/mm" in ax.get_ylabel()
    assert [text.get_text().strip() for text in figure.legends[0].get_texts()] == ["exact", "geckeler"]


def test_ticks_are_plain_text_under_a_typeset_power_of_ten_and_give_way_to_categories():
    ax = view.canvas()
    ax.bar(["steel", "concrete"], [-2e-7, 2e-7])
    view.figure(ax, caption="Strains.")
    assert [label.get_text() for label in ax.get_xticklabels()] == ["steel", "concrete"]
    assert {"−2", "0", "2"} <= {label.get_text().removesuffix(".0") for label in ax.get_yticklabels()}
    assert "10^{-7}" in ax.yaxis.get_offset_text().get_text().replace("−", "-")


def test_plot_continues_across_a_segment_drawn_backward():
    head, wall = st.Segment(st.Arc(1, 0, 90), 0.01, STEEL), st.Segment(st.Line((1, -2), (1, 0)), 0.01, STEEL)
    solution = st.solve(st.Shell([head, wall], [st.Support(wall.start, "clamped")], [st.Pressure(1)]))
    x, y = st.plot(solution, fields="M_s").axes[0].lines[-1].get_data()
    assert x[np.nanargmax(y)] == approx(np.pi / 2 + 2)


@pytest.mark.parametrize("name", ["hopper", "torus", "flat lid", "heated cone", "plate"])
@pytest.mark.filterwarnings("ignore:The answer is")
def test_every_kind_of_shell_is_drawn(name):
    shell = awkward(0.01)[name]
    assert shell._repr_png_().startswith(b"\x89PNG")
    solution = st.solve(shell)
    figure = st.cutaway(solution, "M_s", magnify=10)
    figure.canvas.draw()
    low, high = figure.axes[1].get_ylim()
    assert max(-low, high) == approx(abs(solution.extremes("M_s").peak.value), rel=0.02)


def test_equations_use_primes():
    s = sp.Symbol("s")
    N = sp.Function("N_theta")(s)
    assert r"{N_{\theta}''} &= \sin s" in view.equations(sp.Eq(N.diff(s, 2), sp.sin(s))).data


def line(slope, height=0):
    return [view.Panel("x (m)", "y (m)", {"line": ([0, 1], [height, height + slope])}), f"slope <{slope}>"]


CONTROLS = {"slope": view.Control("slope", [1, 2, 4], start=2), "height": view.Control("height", [0, 1], "m")}


def test_live_slider_swaps_the_curves_and_leaves_the_axes(monkeypatch):
    monkeypatch.delenv("SHELLTOOLS_STATIC_SLIDERS", raising=False)
    slope, height, picture, readout, _ = view.slider(line, caption="A line.", **CONTROLS).children
    before = [layer.value for layer in picture.children]
    slope.value = 2
    assert [layer.value == old for layer, old in zip(picture.children, before)] == [True, False]
    assert "slope &lt;4&gt;" in readout.value
    assert (height.description, height.options[height.index][0]) == ("height", "0 m")


def test_static_slider_holds_every_state_on_the_same_axes(monkeypatch):
    monkeypatch.setenv("SHELLTOOLS_STATIC_SLIDERS", "1")
    html = view.slider(line, caption="A line.", **CONTROLS).data
    data = json.loads(re.search(r'application/json">(.*?)</script>', html)[1])
    rises = [float(re.findall(r"-?[\d.]+", data["paths"][state[0]])[3]) for state in data["states"]]
    assert np.divide(rises, rises[0]) == approx([1, 1, 2, 2, 4, 4], rel=0.01)


@pytest.mark.parametrize("static", ["", "1"])
def test_an_error_in_any_state_is_raised_at_once(monkeypatch, static):
    monkeypatch.setenv("SHELLTOOLS_STATIC_SLIDERS", static)
    with pytest.raises(ZeroDivisionError):
        view.slider(lambda slope, height: line(1 / (slope - 4)), caption="A line.", **CONTROLS)
    with pytest.raises(st.ModelError, match="finite"):
        view.slider(lambda slope, height: line(1, np.nan if height else 0), caption="A line.", **CONTROLS)


@pytest.mark.parametrize(
    ("formula", "latex"),
    [
        ("-a*(nu - 1)/4", r"\frac{a \left(1 - \nu\right)}{4}"),
        ("-a*(1 - 2*nu)", r"- a \left(1 - 2 \nu\right)"),
        ("a*(nu - 1)*(nu + 1)", r"- a \left(1 - \nu^{2}\right)"),
        ("cot(x)*diff(f(x), x) - diff(f(x), x, 2)", r"- {f''} + {f'} \cot x"),
        ("1/(2*(a + 1)) - a", r"\frac{1}{2 a + 2} - a"),
    ],
)
def test_equations_are_set_as_in_a_textbook(formula, latex):
    import sympy

    assert f"y &= {latex}\\end" in view.equations(("y", sympy.sympify(formula))).data


def test_a_plot_keeps_its_size_on_a_retina_display():
    code = """
import shelltools as st
from shelltools.literature import zingoni_pavlovic
from matplotlib_inline.backend_inline import set_matplotlib_formats
%matplotlib inline
set_matplotlib_formats("retina")
st.plot(st.solve(zingoni_pavlovic.dome("clamped")), fields="M_s")
"""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    (shown,) = nbclient.execute(notebook).cells[0].outputs
    pixels = Image.open(io.BytesIO(base64.b64decode(shown.data["image/png"]))).width
    assert shown.metadata["image/png"]["width"] == pixels // 2
