"""Build the site on every core, with a line for each page, and with warnings as errors.

With ``--changed``, only pages newer than the last build are run.
"""

import os
import sys
import time
from pathlib import Path
from typing import Any

import sphinx.builders
from execution import ONE_THREAD
from jupyter_book.sphinx import build_sphinx
from jupyter_client import KernelManager
from nbclient import NotebookClient
from notebooks import ROOT

# These keep nothing while pages are read. They only fail to say so, and Sphinx would then use one core.
_SILENT_ON_PARALLEL = "sphinx_multitoc_numbering", "sphinx-mathjax-offline", "sphinx_jupyterbook_latex"


class Progress:
    """Each page is read in its own process, which knows its place in the queue from when it was forked."""

    def note_queue(self, app: Any, env: Any, pages: list[str]) -> None:
        self.pages = pages

    def start(self, app: Any, page: str, source: Any) -> None:
        self.started = time.perf_counter()

    def finish(self, app: Any, doctree: Any) -> None:
        page, seconds = app.env.docname, time.perf_counter() - self.started
        print(f"{self.pages.index(page) + 1:3} of {len(self.pages)}  {page:<42}{seconds:5.1f} s", flush=True)


def allow_parallel(app: Any) -> None:
    for name in set(_SILENT_ON_PARALLEL) & set(app.extensions):
        app.extensions[name].parallel_read_safe = True


def write_on_every_core(app: Any, env: Any) -> None:
    """Sphinx would keep one for its main process, which soon has nothing to do."""
    if app.parallel > 1:
        app.parallel += 1


def setup(app: Any) -> dict[str, bool]:
    progress = Progress()
    app.connect("builder-inited", allow_parallel)
    app.connect("env-before-read-docs", progress.note_queue)
    app.connect("source-read", progress.start)
    app.connect("doctree-read", progress.finish)
    app.connect("env-updated", write_on_every_core)
    return {"parallel_read_safe": True, "parallel_write_safe": True}


def _quiet_kernels() -> None:
    """Each kernel would warn that its traffic, which never leaves this machine, is not encrypted."""
    command = KernelManager.format_kernel_cmd

    def quiet(self: KernelManager, extra_arguments: list[str] | None = None) -> list[str]:
        return command(self, [*(extra_arguments or ()), "--log-level=ERROR"])

    KernelManager.format_kernel_cmd = quiet  # type: ignore[method-assign]


def _end_kernels_at_once() -> None:
    """They hold nothing, and a graceful end can take seconds."""
    NotebookClient.shutdown_kernel.default_value = "immediate"


def _one_page_at_a_time() -> None:
    """Sphinx deals pages out in a few large batches, which would leave cores idle."""
    sphinx.builders.make_chunks = lambda pages, cores: [[page] for page in pages]  # type: ignore[assignment,misc]


def build(root: Path, everything: bool) -> bool:
    os.environ |= ONE_THREAD
    _quiet_kernels()
    _end_kernels_at_once()
    _one_page_at_a_time()
    outcome = build_sphinx(
        root,
        root / "_build" / "html",
        noconfig=True,
        path_config=root / "_config.yml",
        confoverrides={"external_toc_path": (root / "_toc.yml").as_posix(), "latex_individualpages": False},
        freshenv=everything,
        warningiserror=True,
        keep_going=True,
        quiet=True,
        jobs=os.cpu_count(),
    )
    return bool(outcome == 0)


if __name__ == "__main__":
    sys.exit(0 if build(ROOT, everything="--changed" not in sys.argv) else "The build failed: see the messages above.")
