"""A claim whose cost explodes stops at the time limit, in bounded memory."""

import json
import subprocess
import sys

import pytest

import reliasym as rs

SETS = (
    "all(len(S | T | U | V | W) <= n + h" + "".join(f" for {x} in subsets" for x in "STUVW") + ")"
)
NESTED = "h(" * 20 + "h" + " for k)" * 20
EXPLODING = [
    SETS,
    f"{NESTED} >= 0",
    "sum(d for d in 1..10**40) >= 0",
    "prod(h + d for d in 1..10**9) > 0",
    "sum(1 / (h + d) for d in 1..10**6) > 0",
    "(((2 ** (100 * n)) ** (100 * n)) ** (100 * n)) ** (100 * n) > 0",
    "h ** (n * 10**30) >= 0",
    "max(abs(joint(S) - joint(T)) for S in subsets for T in subsets) <= 2**n",
    "all(h of (a & b & c & e) >= 0" + "".join(f" for {x} in systems" for x in "abce") + ")",
]
# getrusage would also count the peak of the process that starts this one.
SCRIPT = """
import json, sys, time
import reliasym as rs

rs.check("2 * h**2 != 1")
for claim in sys.argv[1:]:
    start = time.process_time()
    verdict = rs.check(claim, time_limit=1).verdict
    peak = int(open("/proc/self/status").read().partition("VmHWM:")[2].split()[0])
    print(json.dumps([verdict, time.process_time() - start, peak]))
"""


@pytest.mark.slow
def test_the_result_has_the_order_that_was_reached():
    result = rs.check(SETS, time_limit=4, prove=False)
    assert (result.verdict, 1 <= result.up_to < 4) == ("verified", True)
    assert any("time limit" in note for note in result.notes)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak memory from /proc")
def test_time_and_memory_stay_bounded():
    command = [sys.executable, "-c", SCRIPT, *EXPLODING]
    lines = subprocess.check_output(command, timeout=300).splitlines()
    for claim, (verdict, seconds, kilobytes) in zip(EXPLODING, map(json.loads, lines), strict=True):
        assert verdict in ("proved", "verified", "tested"), claim
        assert (seconds < 10, kilobytes < 1_000_000) == (True, True), claim


@pytest.mark.parametrize(
    "term", ["h" + " at (h for k)" * 20, "2 ** (n * 10**30)"], ids=["nested", "power"]
)
def test_evaluate_refuses_a_number_that_would_fill_the_memory(term):
    with pytest.raises(rs.LimitError, match="too long"):
        rs.evaluate(term, rs.series(3), "1/3")
