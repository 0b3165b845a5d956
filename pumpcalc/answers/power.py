"""Puts the question of `power`, which needs no file."""

from collections.abc import Mapping

from pumpcalc.answers.asking import Answer
from pumpcalc.answers.plain import plain_result, warnings_of
from pumpcalc.reading.requests.questions import read_duty
from pumpcalc.solve.power import solve_power
from pumpcalc.terms import UnitSystem
from pumpcalc.units.display import Display


def answer_power(options: Mapping[str, str | None], units: UnitSystem | None) -> Answer:
    duty = read_duty(options)
    result = solve_power(duty.flow, duty.head, duty.density, duty.efficiency, duty.findings)
    display, found = Display(units or duty.units), duty.findings.warnings
    return Answer(plain_result(result, found), warnings_of(found, display), display)
