import numpy as np
import pytest

from calcdoc.geotech.dense_parts import dense_parts

CORE = [complex(2 * x - 5, 2 * y - 5) for x in range(6) for y in range(6)]
ARMS = [way * complex(reach, 1) for way in (1, 1j, -1, -1j) for reach in (7, 9)]


def test_a_regular_grid_is_one_block():
    assert [len(part) for part in dense_parts(np.array(CORE), 6)] == [36]


@pytest.mark.parametrize(
    "others",
    [[10, -10], [10, -10, 10j, -10j], [8 + 8j, -8 - 8j, 8 - 8j, -8 + 8j], ARMS, [5 + 7j, 5 + 9j, 5 - 7j, 5 - 9j]],
)
@pytest.mark.parametrize("turn", [0, 0.5])
def test_the_core_is_found_among_outlying_piles(others, turn):
    parts = dense_parts(np.array([*CORE, *others]) * np.exp(1j * turn), 6)
    assert list(range(36)) in [part.tolist() for part in parts]


@pytest.mark.parametrize("count", [2, 3])
def test_both_of_two_equal_rows_are_blocks(count):
    places = np.array([complex(3.5 * i, 4.2 * j) for j in range(2) for i in range(count)])
    parts = {tuple(part.tolist()) for part in dense_parts(places, 5.4)}
    assert {tuple(range(count)), tuple(range(count, 2 * count))} <= parts
