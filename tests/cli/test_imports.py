"""A command imports only what it uses, since most of a short run is its imports."""

import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, TEXT

RUN = """
import atexit, sys
atexit.register(lambda: open("modules.txt", "w").write(" ".join(sys.modules)))
from pumpcalc.cli import run
run()
"""
MOST_OWN_MODULES = 180
# What a `head` of a plain line must not load. A name stands for all that is inside it too.
UNUSED_LIBRARIES = "CoolProp fluids matplotlib networkx openpyxl qdldl scipy.optimize scipy.sparse scp seuif97"
UNUSED = """
    api batch design epanet studies
    answers.envelope answers.lookup answers.power answers.studies answers.time_zero
    catalog.fittings catalog.liquids.named catalog.pipes.callouts catalog.pipes.series
    cli.design cli.documents cli.for_programs cli.questions.flow cli.questions.sweep cli.reference
    model.charts model.results.datasheet model.results.selection model.results.size model.results.solved
    model.studies.energy model.studies.selection model.studies.surge model.studies.transfer
    output.json_text output.plots output.records output.report
    output.tables.case_tables output.tables.design output.tables.studies output.tables.summary
    physics.interpolation
    reading.requests.overrides reading.requests.places reading.requests.variations reading.tables
    reading.system.curves reading.system.emitters reading.system.liquid.by_name reading.system.profiles
    reading.system.segments.fittings reading.system.segments.pipes
    solve.charts solve.checks.rheology solve.grade.shut_in solve.kernels.network solve.restart
"""


def loaded_by(*words):
    Path("system.yaml").write_text(TEXT)
    subprocess.run([sys.executable, "-c", RUN, *map(str, words)], capture_output=True, check=True)
    return set(Path("modules.txt").read_text().split())


def own(names):
    return {f"pumpcalc.{name}" for name in names.split()}


def test_a_plain_head_loads_no_other_command_and_no_feature_that_its_file_lacks():
    loaded = loaded_by("head")
    assert own("solve.kernels.line output.tables.terminal") < loaded
    assert loaded & (own(UNUSED) | set(UNUSED_LIBRARIES.split())) == set()
    assert sum(name.startswith("pumpcalc") for name in loaded) <= MOST_OWN_MODULES


def test_each_of_those_is_a_module():
    """One that is renamed would pass unseen."""
    paths = [ROOT.joinpath(*name.split(".")) for name in own(UNUSED)]
    assert [path for path in paths if not (path.is_dir() or path.with_suffix(".py").is_file())] == []


@pytest.mark.parametrize(
    ("words", "unloaded"),
    [
        (["--help"], {"pint", "numpy", "scipy", "rich"}),
        (["head", "--get", "total_head_m"], {"rich", *own("output.tables reading.requests.variations")}),
        (
            ["head", ROOT / "examples/variable-speed.yaml"],
            {"scipy.optimize", "scipy.sparse", "matplotlib", "CoolProp", *own("reading.system.profiles")},
        ),
        (["flow", ROOT / "examples/ring-main.yaml"], {"networkx", *own("epanet solve.kernels.line")}),
    ],
)
def test_other_commands(words, unloaded):
    loaded = loaded_by(*words)
    assert "click" in loaded
    assert loaded & unloaded == set()
