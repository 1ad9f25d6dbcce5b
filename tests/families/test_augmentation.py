"""Canonical augmentation, against the least table over all relabellings."""

import random
from functools import cache
from itertools import combinations, permutations

import numpy as np
import pytest

import reliasym as rs
from reliasym.families.augmentation import Augmentation, SelfDualAugmentation
from reliasym.families.classes import monotone_classes, monotone_functions
from reliasym.families.listing import shard_count, shard_tables
from reliasym.families.tables import pack, unpack


@cache
def relabellings(n):
    """Row r sends each state to its image under the r-th permutation of the components."""
    up = np.arange(2**n)[:, None] >> np.arange(n) & 1
    return (1 << np.array(list(permutations(range(n))))) @ up.T


def orbit(row, n):
    return pack(unpack(row[None], n)[0][relabellings(n)])


def least_tables(block, n):
    values, least = unpack(block, n), block[:, 0]
    for states in relabellings(n):
        least = np.minimum(least, pack(values.take(states, axis=1))[:, 0])
    return sorted(least.tolist())


@pytest.mark.parametrize("n", [3, 4, 5, pytest.param(6, marks=pytest.mark.slow)])
def test_a_whole_order_has_each_class_once(n):
    source = Augmentation(n, shard_count=11)
    block = np.vstack([source.candidates(index) for index in range(11)])
    assert least_tables(block, n) == monotone_classes(n)[1:-1].tolist()
    values = unpack(block, n)
    self_dual = block[(values != values[:, ::-1]).all(axis=1)]
    assert sorted(SelfDualAugmentation(n).candidates(0).tolist()) == sorted(self_dual.tolist())


def times_listed(row):
    """How many relabellings of a table of order 7 are listed, each in the shard it is dealt to."""
    classes, quarters, found = monotone_classes(6), monotone_functions(5), 0
    images = orbit(row, 7)
    for low, high in np.unique(images[np.isin(images[:, 1], classes)], axis=0):
        below = quarters[quarters & ~(high >> 32) == 0]
        turn = np.searchsorted(below, low >> 32) - 7919 * np.searchsorted(classes, high)
        block = shard_of_order_seven(int(turn) % shard_count("semicoherent", 7))
        found += np.count_nonzero((block[:, 0] == low) & (block[:, 1] == high))
    return found


def shard_of_order_seven(index):
    return shard_tables("semicoherent", 7, index)


@pytest.mark.slow
@pytest.mark.parametrize("index", [0, 4097, 8191])
def test_a_shard_of_order_seven_holds_the_only_listed_labelling_of_its_systems(index):
    block = shard_of_order_seven(index)
    values, states = unpack(block, 7), np.arange(128)
    assert all((values <= values[:, states | 1 << k]).all() for k in range(7))
    assert len(np.unique(block, axis=0)) == len(block) > 40_000
    assert {times_listed(row) for row in block[:: len(block) // 5]} == {1}


@pytest.mark.slow
def test_systems_of_order_seven_with_many_ties_are_listed_once():
    def cyclic(*bases, period=7):
        return [
            {(k + shift) % period + 1 if k < period else k + 1 for k in base}
            for base in bases
            for shift in range(period)
        ]

    source = random.Random(7)
    sets = [s for size in (3, 4) for s in combinations(range(7), size)]
    shapes = [cyclic((0, 1, 3)), cyclic((0, 1)), cyclic((0, 1, 2), (0, 2, 4, 5))]
    shapes += [cyclic(*source.sample(sets, 3), period=k) for k in (7, 6, 6, 5, 4, 3, 3, 2)]
    shapes += [[{k + 1 for k in s} for s in source.sample(sets, 12)] for _ in range(6)]
    for paths in shapes:
        table = rs.System.from_paths(paths, 7).truth_table()
        assert times_listed(np.array([table % 2**64, table >> 64], np.uint64)) == 1, paths


@pytest.mark.slow
def test_the_self_dual_systems_of_order_seven_fill_their_orbits():
    """Their relabellings are all 1,422,564 self-dual monotone functions of seven variables."""
    (block,) = rs.truth_tables("semicoherent", 7, self_dual=True)
    least, labelled = set(), 0
    for row in block:
        images = orbit(row, 7)
        least.add(images[:, 1].min())  # the upper half of a self-dual table fixes the lower one
        labelled += len(images) // np.count_nonzero(images[:, 1] == row[1])
    assert (len(block), len(least), labelled) == (716, 716, 1422564)
