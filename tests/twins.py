"""Random lines that use every feature, often at pressures low enough to boil, and their twins with a capped stub."""

import copy
import random

FITTINGS = [
    "2 x elbow 90",
    "globe valve",
    "swing check valve",
    "swage",
    {"k": 1.5},
    {"k": 12, "name": "strainer", "at": "2 m"},
    {"cv": 90},
    {"cv": 60, "name": "meter", "at": "3 m"},
    {"kv": 45, "fl": 0.6, "name": "choke"},
    {"type": "orifice", "bore": "45 mm"},
    {"equivalent_length": "7 m"},
    {"drop": "0.4 bar", "name": "filter"},
    {"drop": "3 m", "rated_flow": "40 m3/h", "name": "cooler", "at": "4 m"},
    {"type": "control valve", "name": "FV", "drop": "0.5 bar"},
    {"type": "control valve", "name": "PV", "cv": 70, "at": "5 m"},
    {"type": "control valve", "name": "LV"},
]
WALLS = [{"roughness": "0.05 mm"}, {"material": "PVC"}, {"friction_factor": 0.025}, {"hazen_williams": 120}]
LIQUIDS = [
    "water",
    "water",
    {"name": "water", "temperature": "85 degC"},
    {"density": "870 kg/m3", "viscosity": "60 cP", "vapor_pressure": "30 kPa"},
    {"density": "1100 kg/m3", "viscosity": "2 cP"},
]


def featured_line(seed):
    pick = random.Random(seed)
    count = pick.randint(1, 4)
    heights = [round(pick.uniform(0, 25), 2) for _ in range(count + 1)]
    at = pick.choice([0, min(1, count), min(1, count), pick.randint(0, count)])
    heights[at] = round(min(heights[at], heights[0] + pick.uniform(-6, 5)), 2)
    stations = {f"s{index}": {"elevation": f"{height} m"} for index, height in enumerate(heights)}
    stations["s0"] |= _end(pick, ["tank", "tank", "tank", "pipe"])
    stations[f"s{count}"] |= _end(pick, ["tank", "tank", "pipe", "jet"])
    for station in stations.values():
        if pick.random() < 0.15:
            station["min_pressure"] = f"{pick.uniform(0, 3):.2f} barg"
    pump = {"at": f"s{at}"} | _pump(pick)
    segments = [_segment(pick, index, *heights[index : index + 2]) for index in range(count)]
    if count == 1 and "swage" in segments[0]["fittings"]:
        segments[0]["fittings"].remove("swage")  # it has no other bore to take
    if pump.get("arrangement") == "parallel" and at < count and pick.random() < 0.6:
        segments[at]["per_pump"] = True
    if at and pick.random() < 0.3:
        segments[at - 1]["fittings"].append({"type": "reducer", "to": "50 mm"})
    if at < count and pick.random() < 0.3:
        segments[at]["fittings"].insert(0, {"type": "expander", "to": "50 mm"})
    if pick.random() < 0.7:
        segments[0]["fittings"].insert(0, "entrance")
    if pick.random() < 0.7:
        segments[-1]["fittings"].append("exit")
    line = {
        "fluid": pick.choice(LIQUIDS),
        "flow": f"{pick.uniform(10, 60):.1f} m3/h",
        "efficiency": 0.7,
        "fitting_method": pick.choice(["crane", "crane", "3k"]),
        "stations": stations,
        "segments": segments,
        "pump": pump,
    }
    extras = {
        "margin": pick.choice(["10 %", {"head": "5 %", "flow": "10 %"}]),
        "min_pressure": f"{pick.uniform(-0.3, 1):.2f} barg",
        "energy": {"hours": 4000, "price": 0.1},
        "cases": {"low": {"flow": "12 m3/h"}, "rated": {}},
    }
    return line | {key: value for key, value in extras.items() if pick.random() < 0.25}


def _end(pick, kinds):
    end = {"kind": pick.choice(kinds)}
    if end["kind"] == "pipe" or pick.random() < 0.4:
        end["pressure"] = pick.choice(["0.7 bara", "0.5 barg", "2 barg", "5 barg"])
    if end["kind"] == "tank" and pick.random() < 0.5:
        end["level"] = f"{pick.uniform(0, 3):.2f} m"
    if end["kind"] == "tank" and pick.random() < 0.15:
        end["design_pressure"] = "6 barg"
    if end["kind"] == "jet" and pick.random() < 0.5:
        end["diameter"] = "40 mm"
    return end


def _pump(pick):
    top = round(pick.uniform(20, 110), 1)
    falling = [
        {"flow": f"{q} m3/h", "head": f"{top * share:.3f} m", "efficiency": efficiency, "npshr": f"{1 + q / 40} m"}
        for q, share, efficiency in ((0, 1, 0), (30, 0.95, 0.6), (60, 0.8, 0.75), (130, 0.2, 0.4))
    ]
    humped = [[f"{q} m3/h", f"{top * share:.3f} m"] for q, share in ((0, 0.75), (30, 1), (60, 0.95), (130, 0.2))]
    return pick.choice(
        [
            {},
            {"npsh_required": "3 m"},
            {"head": f"{top} m", "npsh_required": "2 m"},
            {"curve": falling},
            {"curve": falling, "rated_speed": "2900 rpm", "speed": "2700 rpm"},
            {"curve": falling, "count": 2, "arrangement": pick.choice(["parallel", "parallel", "series"])},
            {"curve": humped},
            {"type": "reciprocating", "cylinders": 3, "speed": "90 rpm", "relief_pressure": "7 barg"},
        ]
    )


def _segment(pick, index, start, finish):
    length = round(pick.uniform(30, 250))
    fittings = copy.deepcopy(pick.sample(FITTINGS, pick.choice([0, 1, 1, 2, 3])))
    for fitting in fittings:
        if isinstance(fitting, dict) and "name" in fitting:
            fitting["name"] += str(index)
    segment = {"length": f"{length} m", "diameter": f"{pick.choice([80, 100, 100, 125])} mm", "fittings": fittings}
    if pick.random() < 0.25:
        summit = max(start, finish) + pick.uniform(-3, 20)
        heights = [start, start - pick.uniform(0, 10), summit, finish]
        shares = [0, 0.25, 0.7, 1]
        segment["profile"] = [[f"{s * length:.2f} m", f"{z:.2f} m"] for s, z in zip(shares, heights, strict=True)]
    if pick.random() < 0.3:
        segment["rating"] = f"{pick.uniform(2, 10):.1f} barg"
    return segment | pick.choice(WALLS)


def with_stub(line, root):
    """The same line as a network. The stub falls far enough to meet any minimum pressure."""
    network = copy.deepcopy(line)
    stations, names = network["stations"], list(line["stations"])
    for segment, start, end in zip(network["segments"], names, names[1:], strict=False):
        segment |= {"from": start, "to": end}
    for end in (names[0], names[-1]):
        stations[end].setdefault("kind", "tank")
    depth = float(stations[root]["elevation"].removesuffix(" m")) - 60
    stations["stub"] = {"elevation": f"{depth} m", "kind": "junction"}
    stub = {"name": "stub", "from": root, "to": "stub", "length": "70 m", "diameter": "50 mm", "roughness": "0.05 mm"}
    network["segments"].append(stub)
    return network


def questions(line):
    """Each as the function's name, the system and its options."""
    yield "head", line, {}
    yield "pressure", line, {}
    yield "datasheet", line, {}
    yield "size", line, {"segments": str(len(line["segments"])), "max_velocity": "2.5 m/s"}
    yield "flow", {key: value for key, value in line.items() if key not in ("flow", "cases")}, {}
