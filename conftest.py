"""Settings that the tests, the doctests and nbval share."""

import os

import pytest


def pytest_collectstart(collector):
    # HTML outputs hold pictures. Each comes with a plain-text twin, which nbval does compare.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("SHELLTOOLS_NO_SKIP"):
        report.outcome = "failed"
    return report
