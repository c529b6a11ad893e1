"""Run a notebook, with the numbers in its text, and leave outputs that read in any viewer."""

import hashlib
import json
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from notebooks import EVAL, heading, is_folded, tags

# Notebooks run side by side, and their matrices are small.
ONE_THREAD = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def run(
    notebook: Any, folder: Path, *, live: bool = False, unchanged: int = 0, then: Callable[[Any], None] | None = None
) -> None:
    """Figures and sliders become stills unless ``live``. ``then`` gets the client while its kernel still runs.

    The first ``unchanged`` cells keep their outputs, and are run only for their names, which spares their drawing.
    """
    client = NotebookClient(
        notebook,
        timeout=600,
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",  # it holds nothing, and a graceful end can take seconds
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": folder}},
    )
    client.reset_execution_trackers()
    flags = {"SHELLTOOLS_STILLS": "" if live else "1", "SHELLTOOLS_STATIC_SLIDERS": ""}
    with client.setup_kernel(env=os.environ | ONE_THREAD | flags):
        for position, cell in enumerate(notebook.cells):
            if position < unchanged:
                _run_unseen(cell, client)
            elif cell.cell_type == "code":
                client.execute_cell(cell, position, execution_count=client.code_cells_executed + 1)
            else:
                _fill_in(cell, client)
        if then:
            then(client)


def _run_unseen(cell: Any, client: Any) -> None:
    if cell.cell_type == "code":
        reply = client.wait_for_reply(client.kc.execute(cell.source, silent=True))["content"]
        if reply["status"] != "ok":
            raise CellExecutionError.from_cell_and_msg(cell, reply)
        client.code_cells_executed += 1


def _fill_in(cell: Any, client: Any) -> None:
    """Keep the numbers where jupyterlab-myst looks for them."""
    cell.metadata.pop("user_expressions", None)
    if expressions := {one: one for one in EVAL.findall(cell.source)}:
        reply = client.wait_for_reply(client.kc.execute("", silent=True, user_expressions=expressions))
        results = reply["content"]["user_expressions"]
        for expression, result in results.items():
            if result["status"] != "ok":
                raise RuntimeError(f"{{eval}}`{expression}` raised {result['ename']}: {result['evalue']}")
        cell.metadata["user_expressions"] = [{"expression": one, "result": results[one]} for one in expressions]


def store(notebook: Any, folder: Path, unchanged: int = 0) -> None:
    """Run a notebook, and put it in the form in which it is kept."""
    run(notebook, folder, unchanged=unchanged)
    for cell in notebook.cells:
        kept = {key: cell.metadata[key] for key in ("tags", "formula", "user_expressions") if key in cell.metadata}
        cell.metadata = nbformat.from_dict(kept | _folding(cell))
        if cell.cell_type == "code":
            cell.outputs = [part for output in cell.outputs for part in _with_caption(output)]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    notebook.metadata = nbformat.from_dict({"kernelspec": kernel, "language_info": {"name": "python"}})
    notebook.metadata["stored"] = _fingerprint(notebook)


def is_stored(notebook: Any) -> bool:
    """False once a cell has been edited or run by anything but ``store``."""
    return bool(notebook.metadata.get("stored") == _fingerprint(notebook))


def _fingerprint(notebook: Any) -> str:
    cells = [[one.source, one.get("outputs"), one.metadata.get("user_expressions")] for one in notebook.cells]
    return hashlib.sha256(json.dumps(cells, sort_keys=True).encode()).hexdigest()[:16]


def _folding(cell: Any) -> dict[str, Any]:
    """The tags fold a cell on the site. JupyterLab needs to be told too, and the site's bar needs its words."""
    if not is_folded(cell):
        return {}
    hidden = {"source_hidden": True}
    if "hide-cell" in tags(cell) and cell.outputs:
        hidden["outputs_hidden"] = True
    return {"jupyter": hidden, "mystnb": dict.fromkeys(("code_prompt_show", "code_prompt_hide"), heading(cell))}


def _with_caption(output: Any) -> list[Any]:
    below = output.get("metadata", {}).pop("below", None)
    return [output, nbformat.v4.new_output("display_data", {"text/html": below})] if below else [output]
