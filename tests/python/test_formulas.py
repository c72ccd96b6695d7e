import math

import numpy as np
import pandas as pd
import pytest

import libges

CASES = [
    ("section_coefficient", [95], 0.34),
    ("position_coefficient", [6], 1.5),
    ("interconnection_coefficients", ["bare_conductor"], (0.5, 0)),
    ("corrected_length", [276, 200], 238),
    ("interconnection_factor", [5, 238, 185, 1], 70.2),
    ("reduction_factor", [64, 32], 4),
    ("earth_potential_rise", [5, 10, 284], 142),
    ("max_earth_resistance", [70.175, 284, 220], 1.64),
    ("ring_resistance", [None, 11.3, 0.01], 5 * 7.95),
    ("ring_diameter", [100, 7.95, 0.01], 11.3),
    ("horizontal_resistance", [math.pi, 10, 20 * math.exp(-7)], 0.7),
    ("rod_resistance", [100, 3, 0.019], 34.2),
    ("mesh_resistance", [100, 25], 2),
    ("unbonded_resistance", [0.15], 5),
    ("touch_voltage", [0.5], 225),
    ("lv_bonding_limit", ["TN", 0.5], 450),
    ("buried_ratio", [71.4, 5.2], 13.73),
    ("buried_apparent_resistance", [2, 5], -3),
    ("buried_bounds", [71.4, 5.2], (66.2, 76.6)),
    ("buried_coupling", [10, 4, 8], (1, 0.25, 0.125)),
    ("sheath_reduction_factor", [0.727, 0.017825, 0.0419], 0.3415),
    ("belgian_span_limit", [24], 750),
]


@pytest.mark.parametrize(("name", "arguments", "expected"), CASES)
def test_numbers_and_arrays_give_the_check_values(name, arguments, expected):
    function = getattr(libges, name)
    assert function(*arguments) == pytest.approx(expected, rel=1e-3)
    arrays = [None if value is None else np.full((2, 3), value) for value in arguments]
    assert np.array(function(*arrays))[..., 1, 2] == pytest.approx(np.array(expected), rel=1e-3)


def test_arrays_broadcast_and_take_keywords():
    levels = pd.Series(["none", "lv_neutral"])
    k_i = libges.interconnection_factor(1, 1, 185, position=[[1], [6]], interconnection=levels)
    assert k_i == pytest.approx(np.array([[3.75, 15], [2, 8]]))
    assert libges.touch_voltage([]).shape == (0,)


def test_a_bad_element_names_its_argument_and_place():
    with pytest.raises(libges.InvalidValueError, match="found nan") as caught:
        libges.reduction_factor(k_i=70, r_earth_ohm=[5, 5, np.nan])
    assert (caught.value.column, caught.value.row) == ("r_earth_ohm", 3)
    with pytest.raises(libges.NoSolutionError):
        libges.max_earth_resistance(1e-100, 1, 220)
    with pytest.raises(libges.InvalidValueError, match="TT, TN"):
        libges.lv_bonding_limit("TX", 1)
