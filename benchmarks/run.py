"""Times pumpcalc and each peer in turn, checks that their answers agree, and prints the ratios.

Run it with the test extra installed: python benchmarks/run.py [ROUNDS]
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

PUMPCALC = str(Path(sys.executable).with_name("pumpcalc"))
PEERS = [sys.executable, str(Path(__file__).resolve().with_name("peers.py"))]
EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
ROUNDS = int(sys.argv[1]) if len(sys.argv) > 1 else 7
LINE = """\
fluid: {{density: 998 kg/m3, viscosity: 1 cP}}
flow: {flow} m3/h
efficiency: 75 %
stations: {{a: {{elevation: {start} m}}, b: {{elevation: 10 m}}}}
segments: [{{length: 100 m, diameter: 100 mm, roughness: 0.045 mm, k: 5}}]
"""
# What no `head` can do without, under the settings that the command makes for itself.
LIBRARIES = """\
import gc, os
os.environ["OPENBLAS_NUM_THREADS"] = "1"
gc.set_threshold(200_000, 20, 100)
import click, numpy, pint, rich.console, rich.table, yaml
gc.freeze()
"""
FALLS = "stations.a.elevation=11 m..60 m"


def timed(command, output):
    """Seconds and peak megabytes of one whole process."""
    with open(output, "wb") as file:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    if status:
        sys.exit(f"failed: {' '.join(command[:8])}")
    return seconds, usage.ru_maxrss / 1024


def race(ours, theirs):
    """The median seconds of each, taking turns after one round to warm up."""
    rounds = [(timed(ours, "ours.txt")[0], timed(theirs, "theirs.txt")[0]) for _ in range(ROUNDS + 1)]
    return tuple(map(statistics.median, zip(*rounds[1:], strict=True)))


def check_agreement():
    with open("ours.txt") as ours, open("theirs.txt") as theirs:
        worst = max(abs(float(one) / float(other) - 1) for one, other in zip(ours, theirs, strict=True))
    if worst > 1e-7:
        sys.exit(f"the answers differ by {worst:.1e}")


def show(work, ours, theirs, ratio, bar):
    print(f"{work:<34}{ours:>8.3f} s{theirs:>8.3f} s{ratio:>8.2f}  {bar}", flush=True)


def long_line(count):
    stations = "".join(f"  s{index}: {{elevation: 0 m}}\n" for index in range(count + 1))
    segments = "  - {length: 10 m, diameter: 100 mm, roughness: 0.045 mm, k: 0.1}\n" * count
    start = "fluid: {density: 998 kg/m3, viscosity: 1 cP}\nflow: 50 m3/h\n"
    Path(f"long{count}.yaml").write_text(f"{start}stations:\n{stations}segments:\n{segments}")
    return [PUMPCALC, "head", f"long{count}.yaml", "--get", "total_head_m"]


def whole_processes():
    head = [PUMPCALC, "head", "line.yaml"]
    ours, theirs = race(head, [*PEERS, "one_head"])
    timed([*head, "--get", "total_head_m"], "ours.txt")
    check_agreement()
    show("one head, as a table", ours, theirs, ours / theirs, "of its time; at most 0.55")

    ours, theirs = race([sys.executable, "-c", LIBRARIES], [*PEERS, "one_head"])
    show("only importing its libraries", ours, theirs, ours / theirs, "of its time")

    names = [f"line{index}.yaml" for index in range(1000)]
    for index, name in enumerate(names):
        Path(name).write_text(LINE.format(flow=round(10 + 0.09 * index, 2), start=0))
    ours, theirs = race([PUMPCALC, "head", *names], head)
    show("1,000 files against one", ours, theirs, ours / theirs, "times as long; at most 8")

    ours, theirs = race(heads(1_000_000), [*PEERS, "heads", "1000000"])
    check_agreement()
    show("1,000,000 heads", ours, theirs, theirs / ours, "times as fast; at least 3")

    sweep = [PUMPCALC, "sweep", "flow", "line.yaml", "--vary", f"{FALLS}:200000", "--get", "flow_m3_s"]
    ours, theirs = race(sweep, [*PEERS, "flows", "200000"])
    check_agreement()
    show("200,000 gravity flows", ours, theirs, theirs / ours, "times as fast; at least 6")

    ours, theirs = race(long_line(10_000), long_line(1000))
    show("10,000 segments against 1,000", ours, theirs, ours / theirs, "times as long; at most 12")

    pipeline = str(EXAMPLES / "pipeline.yaml")
    ours, theirs = race([PUMPCALC, "surge", pipeline, "--trip"], [PUMPCALC, "head", pipeline])
    show("a pump's trip against its head", ours, theirs, ours / theirs, "times as long; at most 3")

    ours, theirs = race([PUMPCALC, "select", "line.yaml", "--from", range_of_pumps(500)], head)
    show("500 curves against one head", ours, theirs, ours / theirs, "times as long; at most 5")


def range_of_pumps(count):
    """Each has eight points, and all of them fit, which is the most work."""
    rows = ["model,impeller [mm],flow [m3/h],head [m],efficiency [%],npshr [m]"]
    for index in range(count):
        flow, head = 48 + 12 * index / count, 15 + 3 * (index % 7) / 7
        for x in (0.2 * step for step in range(8)):
            rows.append(f"M{index},200,{flow * x:.1f},{head * (1.22 - 0.22 * x * x):.2f},{75 * x * (2 - x):.0f},2")
    Path("range.csv").write_text("\n".join(rows))
    return "range.csv"


def heads(count, *, as_csv=False):
    command = [PUMPCALC, "sweep", "head", "line.yaml", "--vary", f"flow=10 m3/h..100 m3/h:{count}"]
    return command if as_csv else [*command, "--get", "total_head_m"]


def memory():
    for work, command in (
        ("1,000,000 heads", heads(1_000_000)),
        ("10,000,000 heads", heads(10_000_000)),
        ("1,000,000 whole CSV rows", heads(1_000_000, as_csv=True)),
    ):
        seconds, megabytes = timed(command, os.devnull)
        print(f"{work:<34}{seconds:>8.3f} s{megabytes:>8.0f} MB at the peak; under 200")


def single_commands():
    for command in ("head", "flow", "pressure", "size"):
        words = [PUMPCALC, command, str(EXAMPLES / "variable-speed.yaml")]
        seconds = statistics.median(timed(words, os.devnull)[0] for _ in range(ROUNDS))
        print(f"{command + ', with a curve and names':<34}{seconds:>8.3f} s; under 1")


def in_process(count=200_000):
    import numpy as np
    from epanet import toolkit

    import pumpcalc

    Path("falling.yaml").write_text(LINE.format(flow=50, start=20))
    timed([PUMPCALC, "export", "falling.yaml", "-o", "falling.inp"], os.devnull)
    project = toolkit.createproject()
    toolkit.open(project, "falling.inp", "falling.rpt", "")
    toolkit.openH(project)
    node, system = toolkit.getnodeindex(project, "a"), pumpcalc.load("falling.yaml")

    def by_epanet(level):
        toolkit.setnodevalue(project, node, toolkit.ELEVATION, level)
        toolkit.initH(project, 0)
        toolkit.runH(project)
        return toolkit.getlinkvalue(project, 1, toolkit.FLOW) / 1000

    rounds = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        our_flows = pumpcalc.sweep(system, "flow", vary=f"{FALLS}:{count}").flow_m3_s
        middle = time.perf_counter()
        their_flows = [by_epanet(level) for level in np.linspace(11, 60, count).tolist()]
        rounds.append((middle - start, time.perf_counter() - middle))
    if not np.allclose(our_flows, their_flows, rtol=0.01):
        sys.exit("EPANET's flows differ by more than 1 %")
    ours, theirs = map(statistics.median, zip(*rounds, strict=True))
    rates = f"times as fast: {count / ours:,.0f} and {count / theirs:,.0f} a second"
    show("flows in process, against EPANET", ours, theirs, theirs / ours, rates)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        os.environ.pop("PYTHONUNBUFFERED", None)  # it would slow the peers, which write a line at a time
        Path("line.yaml").write_text(LINE.format(flow=50, start=0))
        print(f"{'work':<34}{'pumpcalc':>10}{'peer':>10}{'ratio':>8}")
        whole_processes()
        # A child's peak counts its parent's at the fork, so this comes before the parent imports numpy.
        memory()
        single_commands()
        in_process()
