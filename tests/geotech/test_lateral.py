"""The beam on springs against Hetényi, "Beams on Elastic Foundation", and other closed forms."""

from math import cos, cosh, exp, inf, pi, sin, sinh, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcdoc.geotech.lateral import LateralPile, Model, refined_model
from calcdoc.geotech.springs import ApiSand, Ramp, SoftClay, Winkler, Zone

EI, K = 1e6, 2e4
LAMBDA = (K / 4 / EI) ** 0.25


def pile(length=60, head=0.0, law=None, stiffness=None, **more):
    law = law or Winkler(Ramp(0, length, K, K), 1)
    return LateralPile(head, length, stiffness or ((length, EI),), (Zone(0, length, law),), **more)


def solved(pile, force=100, moment=0):
    share, state = refined_model(pile, (force, moment))[0].solve((force, moment))
    assert share == 1
    return state


def test_a_long_pile():
    state = solved(pile(), 100, 50)
    assert state.y[0] == pytest.approx(2 * LAMBDA / K * (100 + 50 * LAMBDA), rel=1e-5)
    assert state.head_rotation == pytest.approx(2 * LAMBDA**2 / K * (100 + 100 * LAMBDA), rel=1e-5)
    x = LAMBDA * state.depth
    assert state.moment == pytest.approx(
        np.exp(-x) * (100 / LAMBDA * np.sin(x) + 50 * (np.cos(x) + np.sin(x))), abs=2e-3
    )
    assert state.shear == pytest.approx(
        np.exp(-x) * (100 * (np.cos(x) - np.sin(x)) - 100 * LAMBDA * np.sin(x)), abs=2e-3
    )


@pytest.mark.parametrize("x", [0.1, 0.5, 1.5, 3])
def test_a_finite_pile(x):
    expected = 200 * LAMBDA / K * (sinh(x) * cosh(x) - sin(x) * cos(x)) / (sinh(x) ** 2 - sin(x) ** 2)
    assert solved(pile(x / LAMBDA)).y[0] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("restraint", [2e5, inf])
def test_a_restrained_head(restraint):
    moment = -100 / (2 * LAMBDA) / (1 + K / (4 * LAMBDA**3 * restraint))
    state = solved(pile(restraint=restraint))
    assert (state.moment[0], state.y[0]) == pytest.approx((moment, 2 * LAMBDA / K * (100 + moment * LAMBDA)), rel=1e-5)


@pytest.mark.parametrize("force", [-5e4, 5e4, 1.2e5])
def test_an_axial_force_and_a_shear_layer(force):
    alpha = sqrt(LAMBDA**2 - force / 4 / EI)
    expected = 100 * 2 * alpha / (K - force * sqrt(K / EI))
    assert solved(pile(axial_force=force)).y[0] == pytest.approx(expected, rel=1e-4)
    if force < 0:
        assert solved(pile(shear_coupling=-force)).y[0] == pytest.approx(expected, rel=1e-4)


def test_beyond_the_buckling_load_nothing_is_carried():
    assert refined_model(pile(axial_force=1.01 * sqrt(K * EI)), (1, 0))[0].solve((1, 0))[0] == 0


def test_a_free_length_of_another_stiffness():
    ground, turn = 200 * LAMBDA / K * (1 + 3 * LAMBDA), 200 * LAMBDA**2 / K * (1 + 6 * LAMBDA)
    state = solved(pile(head=-3, stiffness=((0, 2e5), (60, EI))))
    assert state.y[0] == pytest.approx(ground + 3 * turn + 100 * 27 / 3 / 2e5, rel=1e-5)


def test_the_coefficients_of_matlock_and_reese():
    """Theirs come from a coarse difference scheme; the exact A_y is 2,429."""
    t = (EI / 6000) ** 0.2
    sand = pile(10 * t, law=Winkler(Ramp(0, 10 * t, 0, 60_000 * t), 1))
    by_force, by_moment = solved(sand, 1, 0), solved(sand, 0, 1)
    found = (
        by_force.y[0] * EI / t**3,
        by_force.moment.max() / t,
        by_moment.y[0] * EI / t**2,
        by_moment.head_rotation * EI / t,
    )
    assert found == pytest.approx((2.435, 0.772, 1.623, 1.750), rel=3e-3)


def plastic(length, limit=100, **more):
    return pile(length, law=Winkler(Ramp(0, length, K, K), 1, Ramp(0, length, limit, limit)), **more)


def test_a_long_pile_with_a_yielded_zone():
    """Below the yielded depth a the pile is Hetényi's, with y = p_u/k at its top."""
    a = 2.0
    force = (100 / (2 * LAMBDA) + 100 * a + LAMBDA * 50 * a**2) / (1 + LAMBDA * a)
    shear, moment = force - 100 * a, force * a - 50 * a**2
    turn = 2 * LAMBDA**2 / K * (shear + 2 * LAMBDA * moment)
    expected = 100 / K + turn * a + (force * a**3 / 3 - 100 * a**4 / 8) / EI
    assert solved(plastic(60), force).y[0] == pytest.approx(expected, rel=2e-4)


def test_the_limit_load_of_a_short_pile():
    share = refined_model(plastic(4), (1000, 0))[0].solve((1000, 0))[0]
    assert 1000 * share == pytest.approx((sqrt(2) - 1) * 400, rel=2e-3)


def test_unloading_leaves_what_the_elastic_pile_does_not_give_back():
    model = Model(plastic(60), 0.1)
    path = model.path([(350, 0), (0, 0)], 10, remembers=True)
    assert path[-1][2] == pytest.approx(path[10][2] - 700 * LAMBDA / K, rel=1e-3)
    assert path[-1][2] > 1e-3
    assert model.path([(350, 0), (0, 0)], 2)[-1][2] == pytest.approx(0, abs=1e-10)


@settings(max_examples=15)
@given(st.floats(0.3, 2), st.floats(8, 40), st.floats(4, 7), st.floats(0.02, 1), st.sampled_from([0, 1, 2]))
def test_the_mesh_is_fine_enough_and_equilibrium_closes(diameter, length, power, level, kind):
    stress = Ramp(0, length, 0, 10 * length)
    law = (
        Winkler(Ramp(0, length, 3e4, 3e4), diameter, Ramp(0, length, 0, 40 * length)),
        ApiSand(stress, diameter, 2e4, (2.97, 3.419, 53.79)),
        SoftClay(stress, diameter, 30, 0.025 * diameter),
    )[kind]
    model, load = pile(length, law=law, stiffness=((length, 10**power),)), (150 * diameter * level, 0)
    state, finer = solved(model, *load), Model(model, length / 1500).solve(load)[1]
    assert (state.y[0], state.moment.max()) == pytest.approx((finer.y[0], finer.moment.max()), rel=1e-3)
    assert (state.reaction_sum, state.reaction_moment / length) == pytest.approx(load, abs=1e-4 * load[0])


def test_the_peak_moment_lies_between_nodes():
    assert solved(pile()).moment.max() == pytest.approx(100 / LAMBDA * exp(-pi / 4) * sin(pi / 4), rel=2e-4)
