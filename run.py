"""Build, test or open the book. Needs only Python 3.11 or newer; the first run installs the rest in .venv.

python run.py book               build the HTML into _build/html
python run.py pdf                build the book, and print it as one PDF
python run.py lab                open the notebooks in JupyterLab
python run.py workbench          open the Workbench as an app
python run.py export [FOLDER]    write the class edition: plain notebooks without their solutions
python run.py export --variant SEED FOLDER
                                 the same with other numbers in the exercises, and a key beside FOLDER

python run.py chapter FILE...    build only these pages again, while writing
python run.py refresh [FILE...]  run the notebooks and store their outputs
python run.py renumber           put the numbers of figures and equations in order
python run.py test               run the tests, the notebooks, the build and the browser tests
python run.py lint               run ruff and mypy
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
STAMP = "installed"  # this file marks an environment as one that we made


def own_environment() -> Path:
    """A .venv that somebody else made is theirs, and is left as it is."""
    for folder in (ROOT / ".venv", ROOT / ".venv-book"):
        if not os.path.lexists(folder) or (folder / STAMP).is_file():
            return folder
    sys.exit("run.py made neither .venv nor .venv-book, and will not change them. Rename .venv-book, and try again.")


VENV = own_environment()
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / ("python.exe" if os.name == "nt" else "python"))


def step(title: str, *command: str, folder: Path = ROOT) -> None:
    print(f"\n==> {title}", flush=True)
    path = f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}"
    environment = os.environ | {"PATH": path, "PYTHONUTF8": "1", "JUPYTER_PREFER_ENV_PATH": "1"}
    environment.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and notebooks run side by side
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or every notebook's kernel would compile its imports anew
    if code := subprocess.call(command, cwd=folder, env=environment):
        sys.exit(f"\nFailed with exit code {code}: {title}")


def tool(title: str, name: str, *arguments: str) -> None:
    """Run a script of tools/ in the user's own folder, so that their relative paths hold."""
    step(title, PYTHON, str(ROOT / "tools" / f"{name}.py"), *arguments, folder=Path.cwd())


def install() -> None:
    """Bring the environment up to date in place: it may be active, or hold packages that the user added."""
    # The folder is part of the stamp, for an environment that was moved still points at the old place.
    wanted = hashlib.sha256((ROOT / "requirements.txt").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / STAMP
    if os.path.exists(PYTHON) and stamp.read_text() == wanted:
        return
    VENV.mkdir(exist_ok=True)
    stamp.write_text("")  # so that an interrupted install is still known as ours
    uv = shutil.which("uv")
    if not os.path.exists(PYTHON):
        for link in SCRIPTS.glob("python*"):
            if link.is_symlink() and not link.exists():  # to a Python that is gone
                link.unlink()
        make = [uv, "venv", "--allow-existing", "--python", sys.executable] if uv else [sys.executable, "-m", "venv"]
        step(f"Making {VENV.name}", *make, str(VENV))
    if uv:
        step("Installing the pinned packages", uv, "pip", "install", "--python", PYTHON, "-r", "requirements.txt")
    else:
        step("Looking for pip", PYTHON, "-m", "ensurepip")
        step("Installing the pinned packages (a few minutes)", PYTHON, "-m", "pip", "install", "-r", "requirements.txt")
    stamp.write_text(wanted)


def book() -> None:
    tool("Building the book", "build_site")
    print(f"\nOpen {(ROOT / '_build' / 'html' / 'index.html').as_uri()}")


def chapter(*notebooks: str) -> None:
    if not notebooks or not all(map(os.path.isfile, notebooks)):
        sys.exit("Name the notebooks to build, as in: python run.py chapter book/one-edge/02-membrane.ipynb")
    for notebook in notebooks:
        Path(notebook).touch()  # Sphinx runs the pages that are newer than its last build
    tool("Building the changed pages", "build_site", "--changed")


def pdf() -> None:
    tool("Looking for a browser to print with", "pdf", "--check")
    book()
    tool("Printing", "pdf")


def export(*arguments: str) -> None:
    tool("Exporting", "export", *arguments)


def workbench(*options: str) -> None:
    tool("Starting the Workbench; stop it with Ctrl+C", "workbench", *options)


def lab(*options: str) -> None:
    start = "--LabApp.default_url=/lab/tree/book/index.ipynb"
    step("Starting JupyterLab; stop it with Ctrl+C", PYTHON, "-m", "jupyterlab", start, *options)


def test() -> None:
    pytest = PYTHON, "-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4"
    step("Testing the package, and the chapters with other inputs", *pytest, "--dist", "worksteal", "-m", "not browser")
    step("Checking every notebook's outputs", *pytest, "--dist", "loadscope", "--nbval", "book")
    book()
    step("Testing in a browser", *pytest, "--dist", "worksteal", "-m", "browser", "tests/book")


def lint() -> None:
    step("ruff check", PYTHON, "-m", "ruff", "check", ".")
    step("ruff format", PYTHON, "-m", "ruff", "format", "--check", ".")
    step("mypy", PYTHON, "-m", "mypy")


def refresh(*notebooks: str) -> None:
    tool("Refreshing stored outputs", "refresh", *notebooks)
    tool("Collecting the formulas", "formulas")


def renumber() -> None:
    tool("Numbering figures and equations", "numbering")


def main() -> None:
    plain = {"book": book, "pdf": pdf, "test": test, "lint": lint, "renumber": renumber}
    with_arguments = {"chapter": chapter, "export": export, "lab": lab, "refresh": refresh, "workbench": workbench}
    name, *arguments = sys.argv[1:] or ["--help"]
    if name in ("-h", "--help"):
        return print(__doc__)
    if name not in with_arguments and (name not in plain or arguments):
        sys.exit(f"Unknown command: {' '.join(sys.argv[1:])}\n\n{__doc__}")
    if sys.version_info < (3, 11):  # noqa: UP036 - this is the check that tells the user
        sys.exit(f"Python 3.11 or newer is needed, and this is {sys.version.split()[0]}.")
    try:
        install()
        plain[name]() if name in plain else with_arguments[name](*arguments)
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
