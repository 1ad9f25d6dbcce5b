"""Judge many random claims, and print the tally."""

import argparse
import sys
from collections import Counter

from random_claims.drawing import any_claim, survivor
from random_claims.judging import Disputed, judge_check, judge_evaluation, judge_prover

EFFORT = 800  # about how many cases of each order the oracle tries


def outcome(seed, what, seconds, new_words):
    if what == "evaluate":
        return str(judge_evaluation(any_claim(seed, new_words), seed))
    claim = (any_claim if what != "check" and seed % 6 < 2 else survivor)(seed, new_words)
    if what == "prover":
        return "proved" if judge_prover(claim, seconds, EFFORT) else "no proof"
    up_to = max(3, len(claim.roles))
    result = judge_check(
        claim, EFFORT, up_to=up_to, samples=0, time_limit=seconds, prove=what == "check"
    )
    return f"proved: {result.proof.method}" if result.proof else result.verdict


def main():
    parser = argparse.ArgumentParser(prog="python -m random_claims", description=__doc__)
    parser.add_argument("count", type=int)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument(
        "--what", choices=["check", "no-prover", "prover", "evaluate"], default="check"
    )
    parser.add_argument("--seconds", type=float, default=2, help="the time limit of each claim")
    parser.add_argument("--old-grammar", action="store_true", help="draw as release f7ddcaf did")
    options, tally = parser.parse_args(), Counter()
    for seed in range(options.first, options.first + options.count):
        try:
            tally[outcome(seed, options.what, options.seconds, not options.old_grammar)] += 1
        except (AssertionError, Disputed) as error:
            tally["disputed" if isinstance(error, Disputed) else "contradicted"] += 1
            print(f"seed {seed}: {error}", file=sys.stderr)
    print(*(f"{count:6} {name}" for name, count in sorted(tally.items())), sep="\n")
    return int("contradicted" in tally)


if __name__ == "__main__":
    sys.exit(main())
