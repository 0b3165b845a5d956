"""`<<` where the keys are the user's own names, and the paths that a case changes."""

import json

from pytest import approx

TOP = "fluid: {density: 1000 kg/m3, viscosity: 1 cP}\nflow: 36 m3/h\n"
STATIONS = "stations: {a: {elevation: 0 m}, b: {elevation: 1 m}, c: {elevation: 2 m}}\n"
PIPE = "length: 99 m, diameter: 100 mm, friction_factor: 0.02"
SEGMENTS = f'segments: [{{{PIPE}}}, {{name: 4" main, {PIPE}}}]\n'


def answers(run, text, *more):
    done = run(["head", "--format", "json", *more], text)
    return [json.loads(line) for line in done.stdout.splitlines()] if "cases" in text else json.loads(done.stdout)


def lengths(result):
    return [segment["length_m"] for segment in result["segments"]]


def test_a_case_that_merges_another_applies_its_changes_in_their_order(run):
    cases = "cases:\n  one: &one {segments.*.length: 10 m, segments.2.length: 50 m}\n  two: {<<: *one}\n"
    assert list(map(lengths, answers(run, TOP + STATIONS + SEGMENTS + cases))) == [[10, 50], [10, 50]]


def test_merged_cases_are_cases(run):
    cases = "x-usual: &usual {low: {flow: 18 m3/h}, high: {flow: 1 m3/h}}\ncases: {<<: *usual, high: {flow: 72 m3/h}}\n"
    found = answers(run, TOP + STATIONS + SEGMENTS + cases)
    assert {each["case"]: each["flow_m3_s"] for each in found} == approx({"low": 0.005, "high": 0.02})


def test_merged_stations_can_be_set_and_the_first_template_wins(run):
    templates = "x-one: &one {a: {elevation: 3 m}}\nx-two: &two {a: {elevation: 4 m}, b: {elevation: 1 m}}\n"
    text = TOP + templates + "stations: {<<: [*one, *two], c: {elevation: 10 m}}\n" + SEGMENTS
    assert answers(run, text)["static_head_m"] == 7
    assert answers(run, text, "--set", "stations.a.elevation=8 m")["static_head_m"] == 2
    assert answers(run, text, "--set", "stations.*.elevation=8 m")["static_head_m"] == 0


def test_a_setting_for_one_case_may_name_a_segment_by_its_inches(run):
    text = TOP + STATIONS + SEGMENTS + "cases: {one: {}, two: {}}\n"
    found = answers(run, text, "--set", 'cases.two.segments.4" main.length=9 m')
    assert list(map(lengths, found)) == [[99, 99], [99, 9]]
