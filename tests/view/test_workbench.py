import base64
import re
import runpy

import pytest

from shelltools import view
from shelltools.view._structures import STRUCTURES
from shelltools.view._workbench import _defaults, report


def downloads(html):
    found = re.findall(r'download="(.*?)".*?base64,(.*?)"', html)
    return {name: base64.b64decode(data) for name, data in found}


@pytest.mark.parametrize("kind", STRUCTURES)
def test_the_python_reproduces_the_csv(kind, tmp_path, monkeypatch):
    html = report(["exact", "geckeler"], **_defaults(kind))
    assert 'role="alert"' not in html
    files = downloads(html)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shell.py").write_bytes(files.pop("shell.py"))
    runpy.run_path("shell.py")
    assert files == {name: (tmp_path / name).read_bytes() for name in ("exact.csv", "geckeler.csv")}


def controls(box):
    found = {getattr(box, "description", ""): box}
    for child in getattr(box, "children", ()):
        found |= controls(child)
    return found


@pytest.mark.parametrize(
    ("entry", "slip", "message"),
    [
        ("thickness (m)", "-0.1", "greater than zero"),
        ("thickness (m)", "0,1", "must be a number"),
        ("thickness (m)", "", "greater than zero"),
        ("thickness (m)", "<b>", "&lt;b&gt;"),
        ("thickness (m)", "3", "thicknesses"),
        ("edge angle (°)", "200", "axis"),
        ("radius of the sphere (m)", "1e300", ""),
        ("snow (kPa)", "nan", "finite"),
    ],
)
def test_a_slip_shows_its_message_and_can_be_mended(entry, slip, message):
    form = view.workbench()
    control, results = controls(form)[entry], form.children[-1]
    good, control.value = control.value, slip
    assert re.match(f'<p role="alert"[^>]*>[^<]*{message}', results.value)
    control.value = good
    assert 'role="alert"' not in results.value


def test_a_method_that_cannot_treat_the_shell_is_left_out():
    form = view.workbench()
    controls(form)["structure"].value = "cooling tower"
    controls(form)["hetenyi"].value = True
    assert "radius at the throat (m)" in controls(form)
    assert "spheres" in form.children[-1].value
    assert list(downloads(form.children[-1].value)) == ["exact.csv", "geckeler.csv", "shell.py"]
