"""Counts against one another, against closed forms and against published values."""

import os
import pty
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import sympy
from helpers import refusal, run, run_json

import reliasym as rs
from reliasym.families.regular import lattice
from reliasym.families.sums import sum_below
from reliasym.families.three_split import ThreeSplit, _Factors
from reliasym.kernels.pairing import DIGIT_BITS, DIGITS

PUBLISHED = {
    "semicoherent": [1, 3, 8, 28, 208, 16351],
    "coherent": [1, 2, 5, 20, 180, 16143],
    "complete": [1, 3, 8, 25, 117, 1171, 44313, 16175188, 284432730174, 4191080125665004645],
    "weighted": [1, 3, 8, 25, 117, 1111, 29373],
}


@pytest.mark.parametrize(("family", "counts"), PUBLISHED.items())
def test_published_counts(family, counts):
    assert [rs.count(family, n) for n in range(1, len(counts) + 1)] == counts


def test_published_self_dual_counts():
    assert [rs.count("complete", n, self_dual=True) for n in (9, 10)] == [319124, 1214554343]


@pytest.mark.parametrize("self_dual", [False, True])
@pytest.mark.parametrize("n", range(4, 11))
def test_the_methods_agree(n, self_dual):
    methods = ["two-split"] + ["listing"] * (n <= 8) + ["three-split"] * (n >= 5)
    counts = {rs.count("complete", n, method=method, self_dual=self_dual) for method in methods}
    assert len(counts) == 1


@pytest.mark.slow
@pytest.mark.parametrize("self_dual", [False, True])
@pytest.mark.parametrize("n", range(5, 9))
def test_the_methods_agree_by_types(n, self_dual):
    listed, split = (
        rs.count_by_types("complete", n, method=method, self_dual=self_dual)
        for method in ("listing", "three-split")
    )
    assert listed == split


@pytest.mark.parametrize("n", range(2, 10))
def test_types_add_up_and_meet_the_closed_forms(n):
    counts = rs.count_by_types("complete", n, method="listing" if n < 5 else "three-split")
    assert sum(counts.values()) == PUBLISHED["complete"][n - 1]
    assert (counts[1], counts[2]) == (n, sympy.fibonacci(n + 6) - (n**2 + 4 * n + 8))
    for types in 3, 4:
        assert rs.count("complete", n, types=types, method="invariants") == counts.get(types, 0)


def test_the_transform_sums_over_down_sets():
    functions = lattice(5)
    counts = np.random.default_rng(0).integers(2**40, size=len(functions))
    assert np.array_equal(sum_below(counts.copy(), functions.edges), counts @ functions.below)


def test_a_sum_that_does_not_fit_is_an_error():
    with pytest.raises(OverflowError):
        sum_below(np.full(len(lattice(2)), 2**62, np.uint64), lattice(2).edges)


def test_the_pairing_is_exact_on_entries_past_64_bits():
    """The sum is quadratic in K. So scaling K tests the digits that only order 11 fills."""
    factors, scale = _Factors(4), 3**33
    digits = factors._table.astype(object)
    scaled = scale * sum(digits[..., k] << DIGIT_BITS * k for k in range(DIGITS))
    assert scaled.max() > 2**64
    for k in range(DIGITS):
        factors._table[..., k] = (scaled >> DIGIT_BITS * k) % 2**DIGIT_BITS
    everything = range(len(lattice(3)))
    assert factors.pair(everything, everything) == scale**2 * (16175188 + 2)


def test_the_tiles_cover_each_pair_of_halves_once():
    seen = np.zeros((len(lattice(6)),) * 2, int)
    for first, second in ThreeSplit(11)._tiles:
        for rows, columns in {(first, second), (second, first)}:
            seen[np.ix_(rows, columns)] += 1
    assert (seen == 1).all()


@pytest.mark.parametrize(
    ("count", "family", "n", "method", "message"),
    [
        (rs.count, "complete", 12, None, r"\d+ TB of memory .* core-years"),
        (rs.count, "complete", 10**9, None, "up to order 11"),
        (rs.count, "complete", 9, "listing", "listed up to order 8"),
        (rs.count, "complete", 11, "two-split", "orders 4 to 10"),
        (rs.count, "complete", 6, "tree-split", "did you mean 'three-split'"),
        (rs.count, "coherent", 5, "two-split", "only complete"),
        (rs.count, "weighted", 9, None, "up to order 8"),
        (rs.count, "complete", True, None, "whole number"),
        (rs.count_by_types, "complete", 11, None, "by types up to order 10"),
        (rs.count_by_types, "complete", 6, "two-split", "does not count by types"),
    ],
)
def test_refusals(count, family, n, method, message):
    with pytest.raises(rs.ReliasymError, match=message):
        count(family, n, method=method)


@pytest.mark.slow
def test_the_command():
    assert run("count", "complete", 6).stdout == "1171\n"
    report = run_json("count", "complete", 6, "--by-types", "--method", "three-split")
    by_types = {"1": "6", "2": "76", "3": "262", "4": "426", "5": "319", "6": "82"}
    assert (report["count"], report["by_types"]) == ("1171", by_types)
    table = run("count", "complete", 3, "--by-types", "--self-dual").stdout.splitlines()
    assert list(map(str.split, table[2:])) == [["1", "1"], ["2", "1"], ["3", "0"], ["all", "2"]]
    assert "core-years" in refusal("count", "complete", 12)
    assert "did you mean 'weighted'" in refusal("count", "wieghted", 3)


@pytest.mark.slow
def test_a_terminal_gets_a_progress_bar_with_an_estimate():
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "reliasym", "count", "complete", "8"]
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=terminal, env=environment
    ) as child:
        os.close(terminal)
        drawn = b""
        with suppress(OSError):  # how Linux reports the end of a terminal
            while chunk := os.read(screen, 4096):
                drawn += chunk
        os.close(screen)
        assert child.stdout.read() == b"16175188\n"
    assert b"counting" in drawn and b"100%" in drawn and b"0:00:0" in drawn


@pytest.mark.slow
def test_a_read_only_install_compiles_and_says_so(tmp_path):
    package = tmp_path / "reliasym"
    shutil.copytree(Path(rs.__file__).parent, package, ignore=shutil.ignore_patterns("__pycache__"))
    # A file in the place of each cache directory stops even the root user.
    blocked = package / "kernels" / "__pycache__"
    blocked.touch()
    environment = {**os.environ, "HOME": str(blocked), "XDG_CACHE_HOME": str(blocked)}

    def notice(cache):
        arguments = "count", "complete", 5, "--method", "two-split"
        finished = run(*arguments, cwd=tmp_path, env={**environment, "NUMBA_CACHE_DIR": cache})
        assert finished.stdout == "117\n"
        return finished.stderr

    assert "compiling kernels; set NUMBA_CACHE_DIR" in notice("")
    assert "compiling kernels; later runs reuse" in notice(str(tmp_path / "cache"))
    assert notice(str(tmp_path / "cache")) == ""
