"""A claim prints back as text."""

import pytest
from random_claims.drawing import any_claim
from random_claims.mutants import THEOREMS

from reliasym.language.parser import parse
from reliasym.language.printing import as_text

ODD_NAMES = [
    "all(h(a_b=t_1) of g_2 >= r_0(a_b) for t_1 in [0, 1) for g_2 in systems for r_0 in points)",
    "all((works(S_1) of dual) of dual for S_1 in paths if (i in S_1) of dual if coherent of dual)",
    "h(i=p(j), j=h of dual) at (i=1) at (j=-1) of dual ** 2 >= signature(1) ** n",
]


@pytest.fixture(scope="module")
def statements():
    return list(map(parse, [*ODD_NAMES, *THEOREMS, *(any_claim(k).text for k in range(150))]))


def test_a_printed_claim_reads_back_the_same(statements):
    for statement in statements:
        assert parse(as_text(statement.formula)) == statement
