"""Where the stations of a large network stand, when the file gives them no x and y."""

from itertools import pairwise, product

import numpy as np
from networks import network
from scipy.spatial.distance import pdist

import pumpcalc
from pumpcalc.output.plots.layout import positions


def laid_out(count, joined):
    stations = {f"n{index}": (0, {"demand": "0 L/s"} if index else {"level": "5 m"}) for index in range(count)}
    links = [(f"n{start} n{finish}", {"name": f"p{start}-{finish}"}) for start, finish in joined]
    return positions(pumpcalc.load(network(stations, *links)), joined)


def test_a_grid_of_streets_keeps_its_shape():
    corners = list(product(range(20), range(30)))
    joined = [(30 * row + column, 30 * row + column + 1) for row, column in corners if column < 29]
    joined += [(30 * row + column, 30 * row + column + 30) for row, column in corners if row < 19]
    assert np.corrcoef(pdist(laid_out(600, joined)), pdist(corners))[0, 1] > 0.98


def test_a_long_main_runs_straight_across_the_page():
    places = laid_out(400, list(pairwise(range(400))))
    assert np.corrcoef(places[:, 0], range(400))[0, 1] > 0.999
    assert np.ptp(places[:, 1]) < 0.05 * np.ptp(places[:, 0])


def test_like_branches_do_not_fall_on_one_spot():
    places = laid_out(400, [(0, index) for index in range(1, 400)])
    assert np.isfinite(places).all()
    assert np.median(pdist(places)) > 0.2 * np.ptp(places)
