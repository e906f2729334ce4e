"""Piles bedded in both directions under one cap, as a frame in space. Wolffersdorff, section 3.

In kN, m and degrees; axes as in `cap`. A pile bends in two planes, the first of which holds the x axis. It has an
axial spring at its head and carries no torsion. Compression is positive. The earth resistance caps the resultant of
the two reactions.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve, cho_solve_banded, cholesky_banded

from .beam import Beam, lower_band, nodes_through
from .cap import Cap, rigid_motion
from .lateral import element_size
from .newton import Array, follow
from .springs import Winkler, Zone, springs_at

_PLANES = np.array([[0, 1, 4, 5], [2, 3, 6, 7]])  # within an element's eight unknowns
_FAR = 1e9  # a deflection at which every capped spring has yielded


@dataclass(frozen=True)
class GroupPile:
    x: float
    y: float
    rake: float  # from the vertical
    direction: float  # of the toe, from +x towards +y
    length: float
    stiffness: float  # EI
    axial_spring: float
    is_fixed: bool
    zones: tuple[Zone, ...]  # of Winkler springs, by depth

    @property
    def axes(self) -> Array:
        """The two lateral directions and the axis, as rows."""
        rake, direction = math.radians(self.rake), math.radians(self.direction)
        axis = np.array([math.sin(rake) * math.cos(direction), math.sin(rake) * math.sin(direction), math.cos(rake)])
        first = np.array([1.0, 0, 0]) - axis[0] * axis
        first /= np.linalg.norm(first)
        return np.array([first, np.cross(axis, first), axis])


@dataclass(frozen=True)
class GroupState:
    """Arrays along the piles have the two planes first, then the samples of all piles in a row."""

    cap: Array  # its unknowns
    motion: Array  # at the origin
    heads: Array  # the motion of each pile's head
    normal: Array
    y: Array
    moment: Array
    shear: Array
    reaction: Array
    # Resultants about the origin, from the soil's springs and the axial ones alone.
    from_piles: Array
    from_cap: Array


@dataclass(frozen=True)
class _Eliminated:
    """The piles' tangent equations, solved for their heads' four motions."""

    band: Array  # the Cholesky factor, with the heads held
    coupling: Array  # from those motions to the forces on each pile's first element
    answers: Array
    stiffness: Array  # that the piles add to the cap's equations


class Mechanism(ValueError):
    pass


class Group:
    def __init__(self, piles: Sequence[GroupPile], cap: Cap, head_depth: float) -> None:
        self.piles, self.cap = piles, cap
        self.is_linear = all(
            isinstance(zone.law, Winkler) and not zone.law.limit for pile in piles for zone in pile.zones
        )
        self.largest_displacement = 1e12 if self.is_linear else max(0.5, min(pile.length for pile in piles) / 2)
        meshes = [self._nodes(pile, head_depth) for pile in piles]
        counts = [len(nodes) - 1 for nodes in meshes]
        self.owner, self.first = np.repeat(np.arange(len(piles)), counts), np.cumsum([0, *counts])
        stiffness = np.array([pile.stiffness for pile in piles])[self.owner]
        starts, lengths = (np.concatenate([part(nodes) for nodes in meshes]) for part in (lambda n: n[:-1], np.diff))
        self.beam = Beam(starts, lengths, stiffness, 0 * stiffness)
        self.axes = np.array([pile.axes for pile in piles])
        self._levers = np.array([rigid_motion(pile.x, pile.y) for pile in piles])
        steepness = self.axes[self.owner, 2, 2, None]
        self.depths = head_depth + self.beam.samples * steepness
        self._at_points, self._at_samples = map(self._springs, (head_depth + self.beam.points * steepness, self.depths))
        self._tops = 4 * (np.arange(len(self.owner)) + self.owner)  # each element's first unknown
        self._ends = self._tops[:, None] + _PLANES[:, None, :]
        self._size, self._heads = self._tops[-1] + 8, self._tops[self.first[:-1], None] + np.arange(4)
        self._held = np.array([[True, pile.is_fixed] * 2 for pile in piles])
        self._ties, self._stretch = self._connections()
        self._axial = np.array([pile.axial_spring for pile in piles])
        self._factors, self._count = np.ones((2, len(self.owner), 1)), len(cap.stiffness)
        self._loose = np.zeros((0, self._count))
        self._base = cap.stiffness + self._stretch.T * self._axial @ self._stretch
        self._top_rows = self._tops[self.first[:-1], None] + np.arange(8)
        self._tangents: dict[bytes, _Eliminated] = {}
        self._hold_loose_motions()

    def _nodes(self, pile: GroupPile, head_depth: float) -> Array:
        size = element_size(pile.zones, pile.stiffness, pile.length) / (1 if self.is_linear else 2)
        depths = (0.0, *(zone.bottom for zone in pile.zones))
        return nodes_through(((depth - head_depth) / pile.axes[2, 2] for depth in depths), pile.length, size)

    def _springs(self, depths: Array) -> tuple[Array, Array]:
        """Stiffness and greatest reaction."""
        parts = [
            (springs_at(pile.zones, own), own)
            for pile, own in zip(self.piles, np.split(depths, self.first[1:-1]), strict=True)
        ]
        stiffness = np.concatenate([springs(0 * own)[2] for springs, own in parts])
        return stiffness, np.concatenate(
            [springs(0 * own + _FAR)[0] for springs, own in parts]
        ) if not self.is_linear else np.full(depths.shape, np.inf)

    def _connections(self) -> tuple[Array, Array]:
        """From the cap's unknowns to each head's deflections and slopes, and to its axial displacement."""
        local = np.zeros((len(self.piles), 4, 6))
        local[:, ::2, :3] = self.axes[:, :2]
        local[:, 1::2, 3:] = np.cross(self.axes[:, 2:], self.axes[:, :2])
        ties = local * self._held[:, :, None] @ self.cap.heads
        return ties, np.einsum("pi,piq->pq", self.axes[:, 2], self.cap.heads[:, :3])

    def _hold_loose_motions(self) -> None:
        """One pile has no stiffness in torsion, nor a pinned row about its line. Such motions are held, and a load
        that would need them is refused."""
        nought = np.zeros(self._count + self._size)
        rigid = (self._base + self._tangent(nought, nought).stiffness)[:6, :6]
        values, motions = np.linalg.eigh(rigid)
        loose = values < 1e-11 * values[-1]
        self._loose = motions[:, loose].T
        self._base[:6, :6] += np.median(values[~loose]) * self._loose.T @ self._loose

    def _along(self, u: Array) -> Array:
        """Each element's end values in both planes."""
        whole = u[self._count :].copy()
        whole[self._heads] += self._ties @ u[: self._count]
        return np.asarray(whole[self._ends])

    def _respond(self, y: Array, springs: tuple[Array, Array]) -> tuple[Array, Array]:
        """The reactions, and the share of the elastic ones that they are."""
        trial = self._factors * springs[0] * y
        size = np.hypot(*trial)
        share = np.divide(springs[1], size, out=np.ones_like(size), where=size > springs[1])
        return share * trial, share

    def resistance(self, u: Array) -> Array:
        ends = self._along(u)
        forces = self.beam.end_forces(ends) + self.beam.spring_forces(
            self._respond(self.beam.at_points(ends), self._at_points)[0]
        )
        nodal = np.bincount(self._ends.ravel(), forces.ravel())
        on_cap = self._base @ u[: self._count] + np.einsum("piq,pi->q", self._ties, nodal[self._heads])
        nodal[self._heads[self._held]] = 0
        return np.concatenate([on_cap, nodal])

    def _element_matrices(self, u: Array, last: Array) -> Array:
        y, moved = (self.beam.at_points(self._along(vector)) for vector in (u, last))
        reaction, share = self._respond(y, self._at_points)
        springs = np.eye(2)[:, :, None, None] * (share * self._factors * self._at_points[0])
        # A yielded spring takes no more along its reaction. Where it still swings about, the secant is safer.
        work = (reaction * y).sum(axis=0)
        yielded = (share < 1) & (np.hypot(*moved) <= np.hypot(*y)) & (work > 0)
        springs -= 0.9999 * reaction[:, None] * reaction[None, :] * np.divide(1, work, out=0 * work, where=yielded)
        blocks = self.beam.spring_matrices(springs) + np.eye(2)[:, :, None, None, None] * self.beam.matrices
        matrices = np.zeros((len(self.owner), 8, 8))
        for a, b in np.ndindex(2, 2):
            matrices[:, _PLANES[a][:, None], _PLANES[b]] = blocks[a, b]
        return matrices

    def _eliminate(self, u: Array, last: Array) -> _Eliminated:
        """The piles do not touch each other, so one banded matrix serves them all."""
        matrices, tops = self._element_matrices(u, last), self.first[:-1]
        held = np.hstack([self._held, np.zeros_like(self._held)])
        at_head = matrices[tops, :4, :4] * self._held[:, :, None] * self._held[:, None, :]
        coupling = matrices[tops, :, :4] * ~held[:, :, None] * self._held[:, None, :]
        matrices[tops] = matrices[tops] * ~held[:, :, None] * ~held[:, None, :] + held[:, :, None] * np.eye(8)
        band = cholesky_banded(lower_band(matrices, self._tops, self._size), lower=True, check_finite=False)
        sides = np.zeros((self._size, 4))
        sides[self._top_rows] = coupling
        answers = cho_solve_banded((band, True), sides, check_finite=False)
        passed = coupling.transpose(0, 2, 1) @ answers[self._top_rows]
        ties = self._ties.reshape(-1, self._count)
        return _Eliminated(band, coupling, answers, ties.T @ ((at_head - passed) @ self._ties).reshape(ties.shape))

    def _tangent(self, u: Array, last: Array) -> _Eliminated:
        """On linear springs it depends on the group factors alone, so all loads with the same ones share it."""
        if not self.is_linear:
            return self._eliminate(u, last)
        key = self._factors.tobytes()
        if key not in self._tangents:
            self._tangents[key] = self._eliminate(u, last)
        return self._tangents[key]

    def correction(self, u: Array, unbalanced: Array, last: Array) -> Array:
        piles = self._tangent(u, last)
        along = cho_solve_banded((piles.band, True), unbalanced[self._count :], check_finite=False)
        passed = np.einsum("pji,pj->pi", piles.coupling, along[self._top_rows])
        load = unbalanced[: self._count] - self._ties.reshape(-1, self._count).T @ passed.ravel()
        step = cho_solve(cho_factor(self._base + piles.stiffness, check_finite=False), load, check_finite=False)
        heads = np.repeat(self._ties @ step, 4 * (np.diff(self.first) + 1), axis=0)
        return np.concatenate([step, along - (piles.answers * heads).sum(axis=1)])

    def solve(self, load: Array, factors: Array | None = None) -> tuple[float, GroupState]:
        """The share of the load that is carried, and the state under it. `factors` scale each pile's bedding, with a
        row for each plane."""
        if np.abs(self._loose[:, :6] @ load).max(initial=0) > 1e-7 * np.abs(load).max():
            raise Mechanism
        self._factors = (np.ones((2, len(self.piles))) if factors is None else factors)[:, self.owner, None]
        nought = np.zeros(self._count + self._size)
        share, u = follow(self, nought, np.concatenate([self.cap.origin.T @ load, nought[self._count :]]), nought)
        cap, ends, beam = u[: self._count], self._along(u), self.beam
        reaction, y = self._respond(beam.at_points(ends), self._at_points)[0], beam.at_samples(ends)
        along = (y, *beam.section_forces(ends, reaction), self._respond(y, self._at_samples)[0])
        y, moment, shear, sampled = (values.reshape(2, -1) for values in along)
        normal = self._axial * (self._stretch @ cap)
        resultants = self._resultant(reaction, normal), self.cap.support @ cap
        return share, GroupState(
            cap, self.cap.origin @ cap, self.cap.heads @ cap, normal, y, moment, shear, sampled, *resultants
        )

    def _resultant(self, reaction: Array, normal: Array) -> Array:
        sums = [
            np.add.reduceat((reaction * self.beam.weights * arm).sum(axis=-1), self.first[:-1], axis=1)
            for arm in (1, self.beam.points)
        ]
        across, levered = (np.einsum("jp,pji->pi", total, self.axes[:, :2]) for total in sums)
        at_heads = np.hstack([across + normal[:, None] * self.axes[:, 2], np.cross(self.axes[:, 2], levered)])
        return np.asarray(np.einsum("pij,pi->j", self._levers, at_heads))

    def samples_of(self, pile: int) -> slice:
        return slice(5 * self.first[pile], 5 * self.first[pile + 1])
