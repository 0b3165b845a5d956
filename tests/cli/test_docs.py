"""The README, the manual and the examples say what the program does."""

import dataclasses
import re
import shlex
import shutil
from pathlib import Path

import pytest
from support import EXAMPLES, ROOT

import pumpcalc
from pumpcalc.cli.main import main
from pumpcalc.model import results
from pumpcalc.warning_codes import Code

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "".join(page.read_text(encoding="utf-8") for page in PAGES)


def blocks(language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", MANUAL)


@pytest.fixture
def typed(run):
    """Runs a line as the pages show it, beside a copy of the examples."""
    shutil.copytree(ROOT / "examples", "examples")
    Path("docs").mkdir()

    def invoke(command):
        done = run(shlex.split(command.partition(" > ")[0])[1:])
        assert done.exit_code == 0, done.stderr
        return done

    return invoke


@pytest.mark.parametrize(
    "block", [each for each in blocks("sh") if re.search("(?m)^pumpcalc ", each)], ids=lambda text: text[:60]
)
def test_commands(typed, block):
    for command in re.findall(r"(?m)^pumpcalc .*", block):
        assert typed(command).stdout or Path(command.split()[-1]).stat().st_size


@pytest.mark.parametrize("transcript", "".join(blocks("console")).split("$ ")[1:], ids=lambda text: text[:60])
def test_shown_output(typed, transcript):
    command, _, shown = transcript.partition("\n")
    printed = typed(command).stdout
    assert shown.strip()
    assert printed.endswith(shown[4:]) if shown.startswith("...\n") else printed == shown


def test_the_readmes_first_command_and_file(typed):
    command = re.search(r"\.venv/bin/(pumpcalc .*)", MANUAL)[1]
    assert typed(command).stdout.endswith(blocks("text")[0])
    assert blocks("yaml")[0] in Path(command.split()[-1]).read_text(encoding="utf-8")


@pytest.mark.parametrize("text", blocks("yaml"))
def test_files(run, text):
    assert run("head --strict", text).exit_code == 0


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
    assert typed("pumpcalc schema --format markdown").stdout == (ROOT / "docs/keys.md").read_text(encoding="utf-8")
    assert typed("pumpcalc list warnings --format markdown").stdout == (ROOT / "docs/warnings.md").read_text("utf-8")
    typed("pumpcalc report examples/cooling-water.yaml -o sheet.html")
    fresh, kept = (
        re.sub(r'base64,[^"]*|\d{4}-\d\d-\d\d|[0-9a-f]{64}', "", path.read_text(encoding="utf-8"))
        for path in (Path("sheet.html"), ROOT / "docs/sample-sheet.html")
    )
    assert fresh == kept


def test_every_public_name_is_documented():
    records = [each for each in vars(results).values() if dataclasses.is_dataclass(each)]
    names = {*pumpcalc.__all__, *main.commands, *Code}
    names |= {field.name.rstrip("_") for record in records for field in dataclasses.fields(record)}
    options = {max(option.opts, key=len) for command in main.commands.values() for option in command.params}
    assert {name for name in names if not re.search(rf"`{name}[`( ]", MANUAL)} == set()
    assert {option for option in options if option.startswith("--") and option not in MANUAL} == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_links(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
