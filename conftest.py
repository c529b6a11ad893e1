"""Settings that the tests, the doctests and nbval share."""

import os

import pytest


def pytest_collectstart(collector):
    # HTML outputs hold pictures. Each comes with a plain-text twin, which nbval does compare.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


MOVE_EVERY_SLIDER = """
from ipywidgets.widgets.widget import _instances

for _box in [one for one in _instances.values() if "shelltools-slider" in getattr(one, "_dom_classes", ())]:
    *_knobs, _picture, _, _ = _box.children
    for _knob in _knobs:
        _start, _seen = _knob.index, set()
        for _knob.index in (0, 1, len(_knob.options) - 1):
            _seen.add(_picture.children[1].value)
        assert len(_seen) > 1, f"{_knob.description} changes nothing in {_box}"
        _knob.index = _start
"""


def pytest_collection_modifyitems(items):
    for item in {item.parent: item for item in items if item.path.suffix == ".ipynb"}.values():
        item.ends_a_notebook = True


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    result = yield
    if getattr(item, "ends_a_notebook", False):  # its kernel is still alive, in the state that "run all" leaves
        client = item.parent.kernel.kc
        reply = client.execute_interactive(MOVE_EVERY_SLIDER, timeout=120, output_hook=lambda _: None)["content"]
        assert reply["status"] == "ok", reply.get("evalue")
    return result


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("SHELLTOOLS_NO_SKIP"):
        report.outcome = "failed"
    return report
