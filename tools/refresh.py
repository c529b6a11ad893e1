"""Run notebooks and store their outputs, less the pictures, widget state and timestamps that nbval ignores."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import nbformat
from address import add_installer, address
from nbclient import NotebookClient

BOOK = Path(__file__).resolve().parent.parent / "book"


def refresh(path: Path) -> Path:
    notebook = nbformat.read(path, as_version=4)
    add_installer(notebook, address())
    where = {"metadata": {"path": path.parent}}
    NotebookClient(notebook, timeout=600, record_timing=False, store_widget_state=False, resources=where).execute()
    notebook.metadata = {"kernelspec": notebook.metadata.kernelspec, "language_info": {"name": "python"}}
    for cell in notebook.cells:
        for output in cell.get("outputs", ()):
            data = output.get("data", {})
            data.pop("application/vnd.jupyter.widget-view+json", None)
            for mime in [mime for mime in data if mime.startswith("image/") or "data:image/" in data[mime]]:
                del data[mime]
    nbformat.write(notebook, path)
    return path


if __name__ == "__main__":
    everything = sorted(path for path in BOOK.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts)
    with ProcessPoolExecutor() as pool:
        for done in pool.map(refresh, list(map(Path, sys.argv[1:])) or everything):
            print("refreshed", done.name, flush=True)
