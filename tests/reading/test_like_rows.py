"""Rows that are read all at once must give just what they give one by one: figures, faults, warnings and inputs."""

import math
import pickle
import random
import re
from pathlib import Path

import pytest
from pytest import approx
from support import FT

import pumpcalc
from pumpcalc.reading.keys import like_rows, record

WALLS = ["c: {c}", "roughness: 0.{c} mm", "material: steel", "Friction Factor: 0.0{c}", "material: pvc, c: {c}"]
BORES = ["diameter: {d} mm", "diameter: {d}mm", "pipe: DN{d} sch 40"]
OF_SEGMENTS = ["", ", k: {k}", ", rating: {c} barg", ", rating: PN16", ", count: 2", ", max_flow: {c} L/s", ", <<: *t"]
OF_STATIONS = ["", ", min_pressure: {k} barg", ", min_pressure: {k} bar", ", x: {c}, y: {k}", ", kind: junction"]
DAMAGE = [
    (r": (\d)", r": -\1"),
    (r" (m|ft)\b", ""),
    (r" (m|ft)\b", " kg"),
    *((r"(length|elevation): [^,]*", rf"\1: {value}") for value in ("", "null", "1e12 m", "2/3 m", "0 m", "3-4 m")),
    (r"to: [^,]*", "to: nowhere"),
    *((r"name: P\d+", f"name: {name}") for name in ("P1", "' P  x '", r'"P\\x01"', "''", "null")),
    (r"(\d)\.(\d)", r"\1,\2"),
    (r"c: \d+", "c: 250"),
    (r"roughness: [^,]*", "roughness: 90 mm"),
    (r"from: [^,]*, ", ""),
    *(("$", f", {extra}") for extra in ("level: 3 m", "length: 3 m", "y: 3", "name: J1", "colour: red")),
]


def town(seed, count=30):
    """A line or a network in mixed spellings. A third are sound, and the rest are damaged in a few rows or many."""
    pick = random.Random(seed)
    is_line, unit = pick.random() < 0.3, pick.choice(["m", "ft"])
    wall, bore, of_segments, of_stations = map(pick.choice, (WALLS, BORES, OF_SEGMENTS, OF_STATIONS))
    flow_unit, is_named = pick.choice(["L/s", "gpm", "kg/s"]), pick.random() < 0.7

    def length(low, high):
        return f"{pick.uniform(low, high):.{pick.randint(0, 4)}f} {unit if pick.random() < 0.9 else 'yd'}"

    def filled(text):
        return text.format(c=pick.randint(100, 140), k=pick.choice([0, 0.5, 2]), d=pick.choice([100, 150]))

    def station(index):
        if index == 0 or (not is_line and pick.random() < 0.3):
            return f"elevation: {length(80, 90)}, level: {length(0, 5)}"
        demand = "" if is_line else f", demand: {pick.uniform(0, 0.5):.3f} {flow_unit}"
        return f"elevation: {length(0, 20)}{demand}{filled(of_stations)}"

    stations = list(map(station, range(count)))
    links = [(index - 1 if is_line else pick.randrange(index), index) for index in range(1, count)]
    segments = [
        f"name: P{end}, " * is_named + filled(f"from: J{start}, to: J{end}, length: {length(9, 300)}, {bore}, {wall}")
        for start, end in links
    ]
    segments = [each + filled(of_segments) for each in segments]
    for _ in range(pick.choice([0, 1, 4])):
        rows, (old, new) = pick.choice([stations, segments]), pick.choice(DAMAGE)
        first = pick.randrange(len(rows))
        for index in range(first, first + 1 if pick.random() < 0.7 else len(rows)):
            rows[index] = re.sub(old, new, rows[index], count=1)
    stations = [f"  J{index}: {{{text}}}" for index, text in enumerate(stations)]
    pick.shuffle(stations)
    pick.shuffle(segments)
    top = ["fluid: {density: 998 kg/m3, viscosity: 1 cP}", "x-t: &t {wave_speed: 1000 m/s, k: 1}"]
    return "\n".join([*top, "stations:", *stations, "segments:", *(f"  - {{{each}}}" for each in segments)])


def all_that_is_read(path):
    try:
        system = pumpcalc.load(path)
    except pumpcalc.InputError as error:
        return [str(fault) for fault in error.faults]
    origin = system.origin
    parts = [*system.stations, *system.segments, *origin.inputs, *origin.assumptions, *origin.findings.warnings]
    return [*map(repr, parts), origin.lines, system.units, system.own_units, system.is_network]


@pytest.mark.parametrize("seed", range(150))
def test_rows_read_together_are_as_if_read_alone(seed, monkeypatch):
    Path("town.yaml").write_text(town(seed))
    monkeypatch.setattr(like_rows, "LEAST_ALIKE", 2 if seed % 2 else like_rows.LEAST_ALIKE)
    together = all_that_is_read("town.yaml")
    monkeypatch.setattr(like_rows, "LEAST_ALIKE", math.inf)
    assert together == all_that_is_read("town.yaml")


def ladder(count, odd=None):
    """A tank and a row of demands. Segment n is on line count + 4 + n."""
    stations = [f"  J{n}: {{elevation: {n % 9} ft, demand: 0.{n} kg/s}}" for n in range(1, count + 1)]
    segments = [f"  - {{length: {100 + n} ft, diameter: 300 mm, c: 120}}" for n in range(1, count + 1)]
    for number, text in (odd or {}).items():
        segments[number - 1] = f"  - {{{text}}}"
    top = ["fluid: {density: 800 kg/m3, viscosity: 1 cP}", "stations:", "  tank: {elevation: 60 m, kind: tank}"]
    Path("town.yaml").write_text("\n".join([*top, *stations, "segments:", *segments]))
    return "town.yaml"


def test_the_work_of_checking_does_not_grow_with_the_rows(monkeypatch):
    measured, measure = [], record.Record.measure
    monkeypatch.setattr(record.Record, "measure", lambda *given: measured.append(given[1]) or measure(*given))
    system = pumpcalc.load(ladder(500))
    assert measured.count("length") == measured.count("demand") == 1
    assert [each.length for each in system.segments] == approx([(100 + n) * FT for n in range(1, 501)])
    assert system.stations[25].demand == approx(0.25 / 800)


def test_a_fault_among_like_rows_has_its_own_line_and_figure():
    with pytest.raises(pumpcalc.InputError) as raised:
        pumpcalc.load(ladder(50, {31: "length: -7 ft, diameter: 300 mm, c: 120"}))
    assert str(raised.value) == "town.yaml:85: segments.31.length: found '-7 ft': it cannot be below 0"


def test_a_warning_among_like_rows_names_its_own():
    result = pumpcalc.flow(pumpcalc.load(ladder(50, {31: "length: 90 ft, diameter: 300 mm, c: 250"})))
    assert "segments.31.hazen_williams is 250" in " ".join(each.message for each in result.warnings)


@pytest.mark.parametrize("count", [3, 20])
def test_a_sweep_is_not_confused_with_the_rows(count):
    """With as many cases as rows, either could be taken for the other. Each demand is a mass over the density."""
    densities = [800 + 10 * case for case in range(count)]
    swept = pumpcalc.sweep(pumpcalc.load(ladder(20)), "flow", vary={"fluid.density": [f"{d} kg/m3" for d in densities]})
    mass = sum(float(f"0.{n}") for n in range(1, 21))
    assert swept.flow_m3_s == approx([mass / density for density in densities])


def test_a_system_can_be_sent_to_another_process():
    system = pickle.loads(pickle.dumps(pumpcalc.load(ladder(20))))
    assert {each.key: each.typed for each in system.origin.inputs}["segments.17.length"] == "117 ft"
