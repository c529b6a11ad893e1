"""Copy the book for a class, with an empty cell in place of each solution."""

import shutil
import sys
from pathlib import Path

import nbformat
from address import ROOT, add_installer, address


def export(folder: Path) -> None:
    if folder.resolve().is_relative_to(ROOT / "book"):
        sys.exit("Choose a folder outside book/, or the book itself would lose its solutions.")
    skipped = shutil.ignore_patterns(".*", "_static", "*.toml", "*.ipynb", "reference.md")
    shutil.copytree(ROOT / "book", folder, ignore=skipped, dirs_exist_ok=True)
    for path in (ROOT / "book").rglob("*.ipynb"):
        if ".ipynb_checkpoints" in path.parts:
            continue
        notebook = nbformat.read(path, as_version=4)
        notebook.cells = [cell for cell in notebook.cells if not cell.source.startswith(":::{solution}")]
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs, cell.execution_count = [], None
            if cell.source.startswith("# Solution code"):
                cell.source, cell.metadata = "# Your answer", {}
        add_installer(notebook, address())
        nbformat.write(notebook, folder / path.relative_to(ROOT / "book"))


if __name__ == "__main__":
    target = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "_build" / "class"
    export(target)
    print(f"The notebooks without solutions are in {target}")
