"""The class edition, its variants and their keys."""

import ast
import math
import re
import subprocess
import sys

import pytest
from execution import run
from inputs import offers, varied, without_offers
from notebooks import BOOK, ROOT, chapters, exercises, read

MARKUP = r"\{(?:eval|eq|ref|cite|exercise|solution|bibliography|eval-rst|note)\}|:::|^:label:|^:class:|\$\$ \("


def export(*arguments):
    return subprocess.run([sys.executable, ROOT / "tools" / "export.py", *arguments], capture_output=True, text=True)


def text_of(path):
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def edition(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    assert export(folder).returncode == 0
    return folder


def test_the_edition_is_plain_markdown_with_no_dead_link(edition):
    pages = [*edition.rglob("*.ipynb"), *edition.glob("*.md")]
    assert len(pages) > len(chapters())
    for page in pages:
        assert not re.findall(MARKUP, text_of(page), re.MULTILINE), page.name
        for address in re.findall(r"\]\((?!https?:)([^)\s]*(?:\.ipynb|\.md|\.png|#)[^)\s]*)\)", text_of(page)):
            assert (page.parent / address).is_file(), (page.name, address)


@pytest.mark.parametrize("path", chapters(), ids=lambda path: path.stem)
def test_the_edition_keeps_every_figure_and_exercise_and_no_solution(edition, path):
    exported = edition / path.relative_to(BOOK)
    whole, found = exported.read_text(encoding="utf-8"), exercises(read(path), path)
    assert whole.count('"image/png"') == path.read_text(encoding="utf-8").count('"image/png"') > 0
    assert re.findall(r"^### Exercise (\S+)", text_of(exported), re.MULTILINE) == [one.number for one in found]
    assert whole.count("# Your answer") == len(found)
    assert not re.findall(r'Solution code|"answers"|"user_expressions"|[#;] or \d', whole)


def test_a_changed_file_is_never_overwritten(tmp_path):
    export("--chapters", "3,5", tmp_path)
    worked, untouched = sorted(tmp_path.glob("*/0*.ipynb"))
    worked.write_text("a night's work")
    fresh = untouched.read_bytes()
    untouched.unlink()
    assert f"Kept {worked}" in export("--chapters", "3,5", tmp_path).stdout
    assert (worked.read_text(), untouched.read_bytes()) == ("a night's work", fresh)

    (tmp_path / ".exported.json").unlink()
    export("--chapters", "3,5", tmp_path)
    assert worked.read_text() == "a night's work"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([BOOK / "class"], "outside book/"), ([ROOT], "of its own"), (["--chapters", "3,99"], "from 1 to")],
)
def test_a_slip_is_explained(arguments, message):
    assert message in export(*arguments).stderr


def test_offers_are_read_as_written():
    source = "# Inputs\ndepth = 12.0  # m; or 8.0, 1e1\nsizes = (1.0, 2.0)  # or (2.0, 3.0)\nnu = 0.3  # steel or iron"
    assert offers(source) == {"depth": ["8.0", "1e1"], "sizes": ["(2.0, 3.0)"]}
    assert without_offers(source) == "# Inputs\ndepth = 12.0  # m\nsizes = (1.0, 2.0)\nnu = 0.3  # steel or iron"
    assert {varied(source, str(seed)).split("\n")[1] for seed in range(20)} == {"depth = 8.0  # m", "depth = 1e1  # m"}


def given(notebook, number):
    """The inputs that the student finds under an exercise, and its text."""
    cells = read(notebook).cells
    position = next(i for i, cell in enumerate(cells) if cell.source.startswith(f"### Exercise {number} "))
    lines = ast.parse(cells[position + 1].source).body
    return {line.targets[0].id: ast.literal_eval(line.value) for line in lines}, cells[position].source


def keyed(key, number):
    table = key.read_text(encoding="utf-8").split(f"### Exercise {number} ")[1].split("### Solution")[0]
    values = re.findall(r"^\|[^|]*\| (−?[\d.,]+) \|.*% \|$", table, re.MULTILINE)
    return [float(value.replace("−", "-").replace(",", "")) for value in values]


@pytest.mark.notebooks
@pytest.mark.long
def test_every_numerical_exercise_gets_other_numbers_and_a_right_key(tmp_path, edition):
    folder, keys = tmp_path / "class", tmp_path / "class-key"
    done = export("--variant", "2027", folder)
    assert done.returncode == 0, done.stderr
    assert len(list(keys.glob("*.md"))) == len(chapters())
    assert not [path for path, content in contents(folder).items() if b"### Solution" in content]
    for path in chapters():
        pictures = (folder / path.relative_to(BOOK)).read_text(encoding="utf-8").count('"image/png"')
        assert pictures == path.read_text(encoding="utf-8").count('"image/png"')
        for one in exercises(read(path), path):
            if one.inputs:
                _, question = given(folder / path.relative_to(BOOK), one.number)
                assert question != given(edition / path.relative_to(BOOK), one.number)[1], one.number
        assert not re.findall(r"\bnan\b", (keys / f"{path.stem}.md").read_text(encoding="utf-8"))

    tank, question = given(folder / "one-edge" / "03-cylinder.ipynb", "3.1")
    a, t, d, nu = (tank[f"steel_{name}"] for name in ("radius", "thickness", "depth", "nu"))
    beta = (3 * (1 - nu**2)) ** 0.25 / math.sqrt(a * t)
    moment = 9.81 * (d - 1 / beta) / (2 * beta**2)
    assert f"{d:g} m" in question
    assert keyed(keys / "03-cylinder.md", "3.1")[:3] == pytest.approx(
        [1 / beta, moment, 6e-3 * moment / t**2], rel=1e-4
    )

    head, _ = given(folder / "one-edge" / "05-four-supports.ipynb", "5.1")
    a, t, p, nu = (head[f"head_{name}"] for name in ("radius", "thickness", "pressure", "nu"))
    lam = (3 * (1 - nu**2) * (a / t) ** 2) ** 0.25
    actions = [p * a**2 * (1 - nu) / (4 * lam**2), -p * a * (1 - nu) / (2 * lam)]
    assert keyed(keys / "05-four-supports.md", "5.1")[:2] == pytest.approx(actions, rel=1e-4)


@pytest.mark.notebooks
def test_a_seed_gives_one_set_which_runs_and_is_not_half_replaced(tmp_path):
    for name, seed in [("first", "7"), ("again", "7"), ("other", "8")]:
        export("--variant", seed, "--chapters", "3", tmp_path / name)
    assert contents(tmp_path / "first") == contents(tmp_path / "again") != contents(tmp_path / "other")
    assert contents(tmp_path / "first-key") == contents(tmp_path / "again-key")

    worked = tmp_path / "first" / "one-edge" / "03-cylinder.ipynb"
    notebook = read(worked)
    run(notebook, worked.parent)
    assert notebook.cells[-1].outputs[0].data["text/plain"].startswith("Check your answer")

    worked.write_text("a night's work")
    assert "Nothing was written" in export("--variant", "8", "--chapters", "3", tmp_path / "first").stderr
    assert contents(tmp_path / "first-key") == contents(tmp_path / "again-key")
