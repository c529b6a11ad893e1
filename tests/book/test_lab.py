"""A chapter in real JupyterLab."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

BOOK = Path(__file__).parents[2] / "book"
pytestmark = pytest.mark.browser


@pytest.fixture
def lab(browser, tmp_path):
    """The address of a server on a copy of the book, so that autosave cannot touch the real one."""
    shutil.copytree(BOOK, tmp_path / "book")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    options = [
        *("--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"),
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.news_url=None",
        "--LabApp.extension_manager=readonly",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    # Draw every cell, not only those in view.
    settings = tmp_path / "settings" / "@jupyterlab" / "notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    environment = os.environ | {
        "JUPYTERLAB_SETTINGS_DIR": str(tmp_path / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(tmp_path / "workspaces"),
    }
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=subprocess.DEVNULL) as server:
        try:
            for _ in range(600):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0:
                        break
                time.sleep(0.1)
            yield lambda notebook: f"http://127.0.0.1:{port}/lab/tree/book/{notebook}?token={token}"
        finally:
            server.terminate()


def run_all(page, address):
    page.goto(address)
    context = "window.jupyterapp?.shell.currentWidget?.sessionContext"
    page.wait_for_function(f"{context}?.kernelDisplayStatus === 'idle'", timeout=120_000)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_text_contents() == []


def test_run_all_then_move_a_slider(page, lab):
    run_all(page, lab("one-edge/05-four-supports.ipynb"))

    slider = page.locator(".shelltools-slider").first
    curves = "[...document.querySelectorAll('.shelltools-slider path.curve')].map(p => p.getAttribute('d')).join()"
    slider.locator("path.curve").first.wait_for(state="attached")
    before = page.evaluate(curves)
    slider.locator(".noUi-handle").first.press("ArrowRight")
    page.wait_for_function(f"before => {curves} !== before", arg=before)
    assert "pinned" in slider.inner_text()

    page.get_by_text("In all, 417 values agree").wait_for()
    shown = page.locator(".jp-Notebook").inner_text()
    assert "The head of a vessel" in shown
    for hidden in ("{eval}", "{exercise}", ":::", "$", "The full equations give", "true_stress"):
        assert hidden not in shown


def test_the_workbench_explains_a_slip_and_gives_a_download(page, lab):
    run_all(page, lab("workbench.ipynb"))
    page.get_by_label("structure").select_option("tank")
    entry = page.get_by_label("thickness at the base (m)")
    entry.fill("thin")
    entry.press("Enter")
    page.get_by_text("must be a number, not 'thin'").wait_for()
    entry.fill("0.4")
    entry.press("Enter")
    with page.expect_download() as download:
        page.get_by_role("link", name="shell.py").click()
    assert "(0.4, 0.2)" in Path(download.value.path()).read_text(encoding="utf-8")
