"""Build, test or open the book. Needs only Python 3.11 or newer; the first run installs the rest in .venv.

python run.py book               build the HTML into _build/html
python run.py chapter FILE...    build only these pages again, while writing
python run.py pdf                build the book, and print it as one PDF
python run.py export [FOLDER]    copy the notebooks without their solutions
python run.py lab                open the notebooks in JupyterLab
python run.py test               run the tests, the notebooks, the build and the browser tests
python run.py lint               run ruff and mypy
python run.py refresh [FILE...]  run the notebooks and store their outputs
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / ("python.exe" if os.name == "nt" else "python"))


def step(title: str, *command: str) -> None:
    print(f"\n==> {title}", flush=True)
    path = f"{SCRIPTS}{os.pathsep}{os.environ.get('PATH', '')}"
    environment = os.environ | {"PATH": path, "PYTHONUTF8": "1", "JUPYTER_PREFER_ENV_PATH": "1"}
    if code := subprocess.call(command, cwd=ROOT, env=environment):
        sys.exit(f"\nFailed with exit code {code}: {title}")


def install() -> None:
    # The folder is part of the stamp, for a .venv that was moved still points at the old place.
    wanted = hashlib.sha256((ROOT / "requirements.txt").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = VENV / "installed"
    if stamp.exists() and stamp.read_text() == wanted and os.path.exists(PYTHON):
        return
    shutil.rmtree(VENV, ignore_errors=True)
    if uv := shutil.which("uv"):
        step("Making .venv", uv, "venv", "--python", sys.executable, str(VENV))
        step("Installing the pinned packages", uv, "pip", "install", "--python", PYTHON, "-r", "requirements.txt")
    else:
        step("Making .venv", sys.executable, "-m", "venv", str(VENV))
        step("Installing the pinned packages (a few minutes)", PYTHON, "-m", "pip", "install", "-r", "requirements.txt")
    stamp.write_text(wanted)


def book() -> None:
    step("Building the book", str(SCRIPTS / "jupyter-book"), "build", ".", "--all", "-W", "--keep-going")
    print(f"\nOpen {(ROOT / '_build' / 'html' / 'index.html').as_uri()}")


def chapter(*notebooks: str) -> None:
    if not notebooks or not all(map(os.path.isfile, notebooks)):
        sys.exit("Name the notebooks to build, as in: python run.py chapter book/one-edge/02-membrane.ipynb")
    for notebook in notebooks:
        Path(notebook).touch()  # Sphinx runs the pages that are newer than its last build
    step("Building the changed pages", str(SCRIPTS / "jupyter-book"), "build", ".", "-W", "--keep-going")


def pdf() -> None:
    step("Looking for a browser to print with", PYTHON, "tools/pdf.py", "--check")
    book()
    step("Printing", PYTHON, "tools/pdf.py")


def export(*folder: str) -> None:
    step("Exporting", PYTHON, "tools/export.py", *map(os.path.abspath, folder))


def lab(*options: str) -> None:
    start = "--LabApp.default_url=/lab/tree/book/index.ipynb"
    step("Starting JupyterLab; stop it with Ctrl+C", PYTHON, "-m", "jupyterlab", start, *options)


def test() -> None:
    pytest = PYTHON, "-m", "pytest", "-q", "-n", "auto", "--maxprocesses", "4"
    step("Testing the package", *pytest, "-m", "not browser")
    step("Checking every notebook's outputs", *pytest, "--dist", "loadscope", "--nbval", "book")
    book()
    step("Testing in a browser", *pytest, "-m", "browser", "tests/book")


def lint() -> None:
    step("ruff check", PYTHON, "-m", "ruff", "check", ".")
    step("ruff format", PYTHON, "-m", "ruff", "format", "--check", ".")
    step("mypy", PYTHON, "-m", "mypy")


def refresh(*notebooks: str) -> None:
    step("Refreshing stored outputs", PYTHON, "tools/refresh.py", *map(os.path.abspath, notebooks))


def main() -> None:
    plain = {"book": book, "pdf": pdf, "test": test, "lint": lint}
    with_arguments = {"chapter": chapter, "export": export, "lab": lab, "refresh": refresh}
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
