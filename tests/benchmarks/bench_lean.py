"""The time that a replay takes as a whole process, on two cores, beside the same run without it.

Run it as ``python tests/benchmarks/bench_lean.py [WORD ...]``, with Lean 4.33 on the PATH. The
words choose commands that contain them. It exits with 1 if a replay fails or a target is missed.
"""

import os
import shlex
import sys

from bench_claims import THEOREM, measure

TAYLOR = (
    "all(h(r(k) for k) == sum(joint(S) * prod(r(k) - p(k) for k in S) for S in subsets)"
    " for r in points)"
)
CLAIMS = [
    THEOREM,
    "critical(i, j) and p(i) == p(j) -> rrw(i) >= rrw(j)",
    "external(i, j) <-> all(i in S for S in minimal_paths if j in S)",
    "all(h of (phi & g) >= h * h of g for g in systems)",
    TAYLOR,
]

# The arguments, what must be printed, and the target in seconds.
CASES = [
    *((f"check {shlex.quote(claim)}", "Replayed in Lean", 10) for claim in CLAIMS),
    ("verify", "All as recorded.", 300),
]


def main(words):
    failures = 0
    for arguments, expected, target in CASES:
        if words and not any(word in arguments for word in words):
            continue
        alone, _ = measure(arguments)
        before = sum(os.times()[2:4])
        seconds, output = measure(f"{arguments} --replay")
        cpu = sum(os.times()[2:4]) - before
        is_right = expected in output and "REJECTED" not in output
        verdict = "WRONG" if not is_right else "ok" if seconds <= target else "MISSED"
        failures += verdict != "ok"
        print(
            f"{verdict:6} {seconds:6.1f} s of {target} ({cpu:.1f} s of CPU; {alone:.1f} s without "
            f"--replay)  {arguments[:70]}\n{'':7}{output.strip().splitlines()[-1]}"
        )
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
