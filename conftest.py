"""Settings that the tests, the doctests and nbval share."""

import os

import every_slider
import pytest


def pytest_collectstart(collector):
    # Each picture, and each piece of HTML, comes with a plain-text twin, which nbval does compare.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html", "image/png")


def pytest_collection_modifyitems(items):
    for item in {item.parent: item for item in items if item.path.suffix == ".ipynb"}.values():
        item.ends_a_notebook = True
    items.sort(key=lambda item: not item.get_closest_marker("long"))  # or a core would wait for them at the end


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    result = yield
    if getattr(item, "ends_a_notebook", False):  # its kernel is still alive, in the state that "run all" leaves
        code = every_slider.code(item.parent.nb)
        reply = item.parent.kernel.kc.execute_interactive(code, timeout=600, output_hook=lambda _: None)["content"]
        assert reply["status"] == "ok", reply.get("evalue")
    return result


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("SHELLTOOLS_NO_SKIP"):
        report.outcome = "failed"
    return report
