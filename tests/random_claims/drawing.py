"""A seed gives a claim, with its family and its cube."""

import random

import reliasym as rs
from random_claims.extensions import FullWriter
from random_claims.grammar import Writer
from random_claims.mutants import later_mutant, mutant
from random_claims.searching import Claim
from random_claims.words import FAMILIES, MONOTONE_ONLY, SHAPES
from reliasym.language.parser import parse


def claims(seed, new_words=False):
    """Without end, and all of one origin: the grammar for an even seed, or else the theorems.

    Without `new_words`, they are exactly those that release f7ddcaf drew.
    """
    source = random.Random(seed)
    while True:
        if new_words:
            (over,) = source.choices(FAMILIES + SHAPES, [10, 3, 2, 1, 3, 1, 2, 1])
            writer = FullWriter(source, has_places=over == "consecutive-2")
            text = later_mutant(source) if seed % 2 else writer.claim()
        else:
            text = mutant(source) if seed % 2 else Writer(source).claim()
            (over,) = source.choices(FAMILIES, [8, 3, 2, 1, 3])
        claim = Claim(text, over, source.random() < 0.35)
        if (over != "boolean" or MONOTONE_ONLY.isdisjoint(claim.words)) and _is_valid(text):
            yield claim


def any_claim(seed, new_words=False):
    return next(claims(seed, new_words))


def survivor(seed, new_words=False):
    """A claim that the oracle cannot break at order 2, and whose hypotheses hold somewhere."""
    for claim in claims(seed, new_words):
        last = max(2, len(claim.roles))
        if claim.counterexample(range(1, last + 1), 600):
            continue
        if claim.first(claim.applies, range(1, 5), 300):
            return claim
    raise AssertionError


def _is_valid(text):
    """A mutation may leave nonsense, such as a sum of sets."""
    try:
        parse(text)
    except rs.ReliasymError:
        return False
    return True
