"""A result's segments and points are kept as columns. JSON and Python must not show it."""

import dataclasses
import json
import pickle

import pytest
from networks import random_network
from support import EXAMPLES, ROOT, line, random_line, saved, without_nulls

import pumpcalc
from pumpcalc.output.json_text import as_json


def by_json_names(value):
    if isinstance(value, dict):
        return {key.rstrip("_"): by_json_names(item) for key, item in value.items()}
    return list(map(by_json_names, value)) if isinstance(value, tuple) else value


@pytest.mark.parametrize("mapping", [random_line(3), random_line(4), *map(random_network, (1, 2, 3))])
def test_json_is_what_the_standard_library_writes_of_the_records(run, mapping):
    path = saved(mapping)
    fields = by_json_names(dataclasses.asdict(pumpcalc.pressure(pumpcalc.load(path))))
    assert run(f"pressure {path} --format json").stdout == json.dumps(fields, indent=2) + "\n"
    assert run(f"pressure {path} {path} --format json").stdout == (json.dumps(fields) + "\n") * 2


@pytest.mark.parametrize("value", ["100%s\n, é", {}, [], [[], {}, [0, ""]], {"%d\n": {"a": [None, 0.0, False]}}])
def test_any_text_or_nesting(value):
    assert as_json({"key": value}, indent=2) == json.dumps({"key": value}, indent=2)


def test_python_gets_tuples_from_every_question():
    system = pumpcalc.load(without_nulls(line(pump={"at": "a"})))
    results = [
        pumpcalc.head(system),
        pumpcalc.pressure(system),
        pumpcalc.size(system),
        pumpcalc.solve_for(system, path="flow", target="total_head_m=15 m"),
        pumpcalc.flow(pumpcalc.load(next(path for path in EXAMPLES if path.stem == "ring-main"))),
        pumpcalc.surge(pumpcalc.load(ROOT / "examples/pipeline.yaml"), trip=True),
        *pumpcalc.datasheet(system).cases,
    ]
    for result in results:
        assert type(result.segments) is type(result.points) is tuple
        assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("name", ["a:b", "1.5", "2", '4" main'])
def test_a_point_is_found_by_any_name_in_quotes(run, name):
    stations = {name: {"elevation": "7 m"}, "end": {"elevation": "9 m"}}
    key = f'points."{name}".elevation_m'
    done = run(["head", saved(line() | {"stations": stations}), "--get", key, "--get", f"{key}:cm"])
    assert done.stdout.split() == ["7", "700"]
