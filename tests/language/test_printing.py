"""A claim prints back as text and as LaTeX."""

import shutil
import subprocess

import pytest
from random_claims.drawing import any_claim
from random_claims.mutants import THEOREMS

import reliasym as rs
from reliasym.language.latex import as_formula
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


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("h <= sum(p(k) for k)", r"h \le \sum_{k \in N} p_{k}"),
        ("prod(q(k) for k) * h < 1", r"\bigl(\prod_{k \in N} q_{k}\bigr) \cdot h < 1"),
        (
            "sum(1 for d in 1..n if d > 2) >= 0",
            r"\sum_{\substack{1 \le d \le n \\ d > 2}} 1 \ge 0",
        ),
        (
            "all(any(k in S for k) for S in subsets if works(S))",
            r"\forall S \subseteq N\ \text{with } \varphi(S) = 1\colon "
            r"(\exists k \in N\colon k \in S)",
        ),
        ("N - {i} | {} <= N", r"(N \setminus \{i\}) \cup \emptyset \subseteq N"),
        ("h(i=1, j=0) < h of dual", r"h(1_{i}, 0_{j}) < h_{\varphi^{D}}"),
        ("h(i=p(j)) > 0", r"{h}\big|_{p_{i} \gets p_{j}} > 0"),
    ],
)
def test_latex(text, latex):
    assert as_formula(parse(text).formula).latex == latex


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles_with_amsmath_alone(statements, tmp_path):
    body = [f"${as_formula(statement.formula).latex}$" for statement in statements]
    body += [rs.check(claim).to_latex() for claim in ODD_NAMES[::2]]
    head = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "a.tex").write_text("\n\n".join([head, *body, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "a.tex"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert finished.returncode == 0, (tmp_path / "a.log").read_text(errors="replace")[-1500:]
