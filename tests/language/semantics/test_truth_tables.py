"""The operations on whole words of truth tables, against those on one state at a time."""

from itertools import permutations, product

import numpy as np
import pytest

from reliasym.families.tables import pack
from reliasym.language.semantics.tables import Tables


@pytest.mark.parametrize("n", [0, 1, 2, 3, 5, 6, 7, 8, 11, 16])
def test_words_agree_with_states(n):
    states, source = np.arange(2**n), np.random.default_rng(n)
    sizes = np.bitwise_count(states)
    values = source.random((5, 2**n)) < np.array([[0], [0.1], [0.5], [0.9], [1]])
    values = np.vstack([values, sizes > n / 2])
    tables = Tables.of_block(pack(values), n)

    def same(result, expected):
        return np.array_equal(result.words.T, pack(expected))

    after_a_failure, after_a_repair = np.zeros_like(values), np.ones_like(values)
    for i in range(n):
        is_up = states >> i & 1 == 1
        assert same(tables.fix({i: 0}), values[:, states & ~(1 << i)])
        assert same(tables.fix({i: 1}), values[:, states | 1 << i])
        after_a_failure |= is_up & values[:, states ^ 1 << i]
        after_a_repair &= is_up | values[:, states ^ 1 << i]
    for (i, j), ends in product(permutations({0, n // 2, n - 1} if n else (), 2), range(16)):
        before, after = ({i: x & 1, j: x >> 1} for x in divmod(ends, 4))
        at_first = (states >> i & 1 == before[i]) & (states >> j & 1 == before[j])
        later = states & ~(1 << i | 1 << j) | after[i] << i | after[j] << j
        assert same(tables.lost(before, after), values & at_first & ~values[:, later])
    assert same(tables, values) and same(~tables, ~values)
    assert same(tables.dual(), ~values[:, ::-1])
    assert same(tables.minimal_paths(), values & ~after_a_failure)
    assert same(tables.minimal_cuts(), ~values & after_a_repair)
    assert tables.monotone().tolist() == (values >= after_a_failure).all(axis=1).tolist()
    assert tables.any().tolist() == values.any(axis=1).tolist()
    assert tables.count().tolist() == values.sum(axis=1).tolist()
    by_level = [values[:, sizes == size].sum(axis=1).tolist() for size in range(n + 1)]
    assert tables.count_by_level().tolist() == by_level
