"""Times pumpcalc on networks, and checks that its answers are EPANET's.

python benchmarks/towns.py [ROUNDS [MODEL.inp]]. With WNTR installed, it is raced on MODEL.inp, or else on a grid.
"""

import importlib.util
import json
import os
import random
import statistics
import sys
import tempfile
import time
from pathlib import Path

from run import PEERS, PUMPCALC, ROUNDS, race, show, timed


def grid(pipes):
    """A square of streets with a demand at each corner, and a reservoir for every 2,500 of them."""
    side, pick = round((pipes / 2) ** 0.5), random.Random(1)
    corners = [(row, column) for row in range(side) for column in range(side)]
    fed = [(row, column) for row, column in corners if row % 50 == column % 50 == min(25, side // 2)]
    lines = ["[JUNCTIONS]", *(f"J{r}_{c} {pick.uniform(0, 20):.2f} {pick.uniform(0, 0.1):.4f}" for r, c in corners)]
    lines += ["[RESERVOIRS]", *(f"R{r}_{c} 80" for r, c in fed)]
    lines += ["[PIPES]", *(f"F{r}_{c} R{r}_{c} J{r}_{c} 100 500 130" for r, c in fed)]
    for row, column in corners:
        for name, (r, c) in (("S", (row + 1, column)), ("E", (row, column + 1))):
            if max(r, c) < side:
                sizes = f"{pick.uniform(50, 150):.1f} {pick.choice([100, 150, 200, 300])} {pick.choice([100, 130])}"
                lines.append(f"{name}{row}_{column} J{row}_{column} J{r}_{c} {sizes}")
    Path(f"grid{pipes}.inp").write_text("\n".join([*lines, "[OPTIONS]", "Units LPS", "Accuracy 0.00001", ""]))
    return f"grid{pipes}.inp"


def flow_of(model):
    return [PUMPCALC, "flow", model, "--format", "json"]


def check_heads(ours, theirs):
    span = max(theirs.values()) - min(theirs.values())
    worst = max(abs(ours[name] - head) for name, head in theirs.items() if ours[name] is not None)
    if worst > 0.1 + 0.005 * span:
        sys.exit(f"the heads differ by {worst:.2f} m")


def against_wntr(model):
    ours, theirs = race(flow_of(model), [*PEERS, "by_wntr", model])
    points = json.loads(Path("ours.txt").read_text())["points"]
    check_heads({each["name"]: each["energy_grade_m"] for each in points}, json.loads(Path("theirs.txt").read_text()))
    show(f"{Path(model).name}, against WNTR", ours, theirs, ours / theirs, "of its time; at most 0.35")


def growth():
    large = flow_of(grid(78_000))
    ours, theirs = race(large, flow_of(grid(7800)))
    bar = f"times as long; at most 12. {timed(large, os.devnull)[1]:.0f} MB; under 700"
    show("78,000 pipes against 7,800", ours, theirs, ours / theirs, bar)


def sweep():
    model = grid(18)
    extra = "".join(f"X{index} J0_{index % 3} J2_{index // 3} 300 100 120\n" for index in range(7))
    Path(model).write_text(f"{Path(model).read_text()}[PIPES]\n{extra}")
    cases = ["--vary", "stations.J0_0.demand=0 L/s..30 L/s:10000", "--get", "flow_m3_s"]
    ours, theirs = race([PUMPCALC, "sweep", "flow", model, *cases], [PUMPCALC, "flow", model, "--get", "flow_m3_s"])
    show("10,000 cases of 20 segments", ours, theirs, ours / theirs, "times one flow; at most 6")


def as_yaml(pipes):
    timed([PUMPCALC, "import", grid(pipes), "-o", f"grid{pipes}.yaml"], os.devnull)
    return Path(f"grid{pipes}.yaml")


def named_cases():
    model = as_yaml(500)
    cases = "".join(f"  c{index}: {{stations.J0_0.demand: {index / 100} L/s}}\n" for index in range(100))
    Path("cases.yaml").write_text(f"{model.read_text()}cases:\n{cases}")
    ours, theirs = race([PUMPCALC, "flow", "cases.yaml"], [PUMPCALC, "flow", str(model)])
    show("100 named cases of 500 pipes", ours, theirs, ours / theirs, "times one flow")


def sheet():
    model = str(as_yaml(5000))
    ours, theirs = race([PUMPCALC, "report", model, "-o", "sheet.html"], [PUMPCALC, "flow", model])
    show("the sheet for 5,000 pipes", ours, theirs, ours / theirs, "times its flow")


def solve_alone():
    from epanet import toolkit

    import pumpcalc
    from pumpcalc.solve.kernels.network.engine.build import network_of
    from pumpcalc.solve.kernels.network.engine.newton import Solver

    model, rounds = grid(100_000), []
    system, project = pumpcalc.load(model), toolkit.createproject()
    toolkit.open(project, model, "grid.rpt", "")
    start = time.perf_counter()
    toolkit.openH(project)
    ordering = time.perf_counter() - start
    for _ in range(ROUNDS):
        start = time.perf_counter()
        energy = Solver().solve(network_of(system)).energy[:, 0]
        middle = time.perf_counter()
        toolkit.initH(project, toolkit.INITFLOW), toolkit.runH(project)
        rounds.append((middle - start, time.perf_counter() - middle))
        names = [station.name for station in system.stations]
        heads = {
            name: toolkit.getnodevalue(project, toolkit.getnodeindex(project, name), toolkit.HEAD) for name in names
        }
        check_heads(dict(zip(names, energy, strict=True)), heads)
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    show("solving 100,000 pipes, EPANET", ours, theirs + ordering, ours / (theirs + ordering), "of its time; at most 1")
    show("likewise, less EPANET's ordering", ours, theirs, ours / theirs, "of its time")


if __name__ == "__main__":
    given = [str(Path(path).resolve()) for path in sys.argv[2:]]
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        if importlib.util.find_spec("wntr"):
            against_wntr(given[0] if given else grid(3900))
        growth()
        sweep()
        named_cases()
        sheet()
        solve_alone()
