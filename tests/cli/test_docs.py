"""The README, the manual and the examples say what the program does."""

import dataclasses
import re
import shutil
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

import pytest
from pages import PAGES, Reader, blocks_of, is_shown
from support import EXAMPLES, ROOT

import pumpcalc
from pumpcalc.cli.main import main
from pumpcalc.model import results
from pumpcalc.warning_codes import Code

MANUAL = "".join(page.read_text(encoding="utf-8") for page in PAGES)


def blocks(language):
    return [text for kind, text in blocks_of(MANUAL) if kind == language]


def name_of(page):
    return page.relative_to(ROOT).as_posix()


@pytest.fixture
def reader(run):
    """It works beside a copy of the examples."""
    shutil.copytree(ROOT / "examples", "examples")
    Path("docs/pictures").mkdir(parents=True)
    Path("system.yaml").unlink()
    return Reader(run)


@pytest.fixture
def typed(reader):
    def invoke(command):
        done = reader.type(command)
        assert done.exit_code == 0, done.stderr
        return done

    return invoke


@pytest.mark.parametrize(
    "page",
    [each for each in PAGES if "pumpcalc " in "".join(map("".join, blocks_of(each.read_text("utf-8"))))],
    ids=name_of,
)
def test_a_page_can_be_followed(reader, typed, page):
    for language, text in blocks_of(page.read_text(encoding="utf-8")):
        if language in ("yaml", "csv") and not reader.save(text):
            assert reader.run("head - --strict", input=text).exit_code == 0
        elif language == "diff":
            reader.change(text)
        elif language == "sh":
            for command in re.findall(r"(?m)^pumpcalc .*", text):
                assert typed(command).stdout or Path(command.split()[-1]).stat().st_size
        elif language == "console":
            for command, _, shown in (each.partition("\n") for each in re.split(r"(?m)^\$ ", text)[1:]):
                done = reader.type(command)
                assert is_shown(done.output, shown), done.output
                assert bool(done.exit_code) == ("error: " in shown or "no answer: " in shown)


def test_what_a_page_leaves_out_is_marked():
    assert is_shown("a\nb\nc\n", "...\nb\n...\n")
    assert not is_shown("a\nb\nc\n", "...\nb\n")
    assert not is_shown("a\nab\n", "...\nb\n")


def test_the_readmes_first_command_and_file(typed):
    command = re.search(r"\.venv/bin/(pumpcalc .*)", MANUAL)[1]
    assert typed(command).stdout.endswith(blocks("text")[0])
    assert blocks("yaml")[0] in Path(command.split()[-1]).read_text(encoding="utf-8")


@pytest.mark.parametrize("script", blocks("python"))
def test_scripts(script, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(script, {})
    assert capsys.readouterr().out.count("\n") == script.count("print(")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_examples_run_as_their_comments_say(typed, example):
    first, *others = map(typed, re.findall(r"(?m)^# +(pumpcalc .*)", example.read_text(encoding="utf-8")))
    assert all(done.stdout for done in (first, *others))
    assert re.findall(r"\[(.*)\]", first.stderr) == ["vacuum"] * (example.stem == "siphon")


def test_generated_pages_are_current(typed):
    assert typed("pumpcalc schema --format markdown").stdout == (ROOT / "docs/reference/keys.md").read_text(
        encoding="utf-8"
    )
    assert typed("pumpcalc list warnings --format markdown").stdout == (ROOT / "docs/reference/warnings.md").read_text(
        "utf-8"
    )
    typed("pumpcalc report examples/cooling-water.yaml -o sheet.html")
    fresh, kept = (
        re.sub(r'base64,[^"]*|\d{4}-\d\d-\d\d|[0-9a-f]{64}', "", path.read_text(encoding="utf-8"))
        for path in (Path("sheet.html"), ROOT / "docs/sample-sheet.html")
    )
    assert fresh == kept


def test_every_public_name_is_documented():
    modules = [results, *(import_module(f"{results.__name__}.{each.name}") for each in iter_modules(results.__path__))]
    records = [each for module in modules for each in vars(module).values() if dataclasses.is_dataclass(each)]
    names = {*pumpcalc.__all__, *main.commands, *Code}
    names |= {field.name.rstrip("_") for record in records for field in dataclasses.fields(record)}
    options = {max(option.opts, key=len) for command in main.commands.values() for option in command.params}
    assert {name for name in names if not re.search(rf"`{name}[`( ]", MANUAL)} == set()
    assert {option for option in options if option.startswith("--") and option not in MANUAL} == set()


def anchors_in(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        assert not anchor or anchor in anchors_in(linked), anchor


def test_the_index_lists_every_page_and_the_list_of_examples_every_example():
    index, listed = (ROOT.joinpath("docs", name).read_text("utf-8") for name in ("README.md", "start/examples.md"))
    pages = [page.relative_to(ROOT / "docs").as_posix() for page in PAGES if page.name != "README.md"]
    assert [page for page in pages if f"]({page})" not in index] == []
    assert [example.name for example in EXAMPLES if example.name not in listed] == []
