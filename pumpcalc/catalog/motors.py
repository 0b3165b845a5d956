"""Standard motor ratings, which are output powers, in W."""

from pumpcalc.physics.constants import HORSEPOWER

_IEC_KW = (
    "0.12 0.18 0.25 0.37 0.55 0.75 1.1 1.5 2.2 3 4 5.5 7.5 11 15 18.5 22 30 37 45 55 75 90 110 132 160 200 "
    "250 315 355 400 450 500 560 630 710 800 900 1000"
)
_NEMA_HP = (1 / 4, 1 / 3, 1 / 2, 3 / 4, 1, 1.5, 2, 3, 5, 7.5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125)

RATINGS = {
    "iec": tuple(float(f"{kilowatts}e3") for kilowatts in _IEC_KW.split()),
    "nema": tuple(horsepower * HORSEPOWER for horsepower in (*_NEMA_HP, *range(150, 501, 50))),
}
