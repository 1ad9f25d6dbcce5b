"""Claims, proofs and witnesses as LaTeX."""

import shutil
import subprocess

import pytest
from random_claims.drawing import any_claim
from random_claims.mutants import THEOREMS

import reliasym as rs
from reliasym.documents import Document, Grid, say
from reliasym.language.latex import as_formula, as_heading
from reliasym.language.latex_notation import ORDERS, PREDICATES, SHAPES, notation_in_force
from reliasym.language.parser import parse
from reliasym.language.vocabulary import DEFINED_WORDS, WORDS

SHARE = "let share(i) = p(i) * birnbaum(i) / h; "
WRITTEN = {
    "h <= sum(p(k) for k)": r"h \le \sum_{k \in N} p_{k}",
    "prod(q(k) for k) * h < 1": r"\Bigl(\prod_{k \in N} q_{k}\Bigr)\,h < 1",
    "h * (1 - h) * 2 > 0": r"h \cdot (1 - h) \cdot 2 > 0",
    "0 < p(i) * birnbaum(i)**2 / (1 - h) <= 1": r"0 < \frac{p_{i}\,I_{B}(i)^{2}}{1 - h} \le 1",
    "(h / n)**2 > h - (1 - h)": r"\Bigl(\frac{h}{n}\Bigr)^{2} > h - (1 - h)",
    "coleman_prevent(i)**2 > 0": r"(\mathrm{Col}^{P}_{i})^{2} > 0",
    "sum(1 for S in cuts if i in S) > 0": r"\#\{S \in \mathcal{C} : i \in S\} > 0",
    "all(signature(d) > 0 for d in 1..n)": r"\forall d \in \{1, \dots, n\}\colon s_{d} > 0",
    "N - {i} | {} <= N": r"(N \setminus \{i\}) \cup \emptyset \subseteq N",
    "h(i=1, j=0) < h of dual": r"h(1_{i}, 0_{j}) < h_{\varphi^{D}}",
    "h(i=p(j)) > h(0 for k)": r"h\big|_{p_{i} \gets p_{j}} > h(0, \dots, 0)",
    "h(h for k) of dual > 0": r"[h(h, \dots, h)]_{\varphi^{D}} > 0",
    "critical(i, j) and not critical(j, i)": r"i \succ_{c} j",
    "critical(i, j) and not critical(i, j)": r"i \succeq_{c} j \land i \not\succeq_{c} j",
    "not relevant(i) or not h > 0": r"i \text{ is not relevant} \lor \lnot (h > 0)",
    "not works({i}) of dual": r"\lnot (\varphi^{D}(\{i\}) = 1)",
    "all(diff(diff(t**3, t), t) > 0 for t in (0, 1))": (
        r"\forall t \in (0, 1)\colon \frac{d^{2}}{dt^{2}} t^{3} > 0"
    ),
    "integral(t * h for t in (0, 1)) < n % 2": r"\int_{0}^{1} t\,h\,dt < n \bmod 2",
    "let raw(i) = p(i); raw(i) > 0": r"\text{\upshape raw}(i) > 0",
    "let sigma(i) = p(i); sigma(k_1) > 0": r"{\sigma}(k_{1}) > 0",
}
ODD = [
    "all(h(a_b=t_1) of g_2 >= r_0(a_b) for t_1 in [0, 1) for g_2 in systems for r_0 in points)",
    "h(i=p(j), j=h of dual) at (i=1) at (j=-1) of dual ** 2 >= signature(1) ** n",
    "let v_1(i) = system(i in S for S); h of v_1(i) of up(j) <= (1 if module({i}) else n % 2)**2",
    "trade_robust(n - 1) -> factorial(n - 1)**2 > len(minimal_cuts) * sqrt(h) of without(N - {i})",
    "let a_(x: number) = 1 if x > 0 else -x if x < 0 else 2; sum(a_(h) for k if a_(1) > h) > n",
]


def latex(text):
    return as_formula(parse(text).formula).latex


@pytest.mark.parametrize("text", WRITTEN)
def test_latex(text):
    assert latex(text) == WRITTEN[text]


def test_every_word_has_a_symbol():
    assert {*WORDS, *DEFINED_WORDS} <= {*SHAPES, *ORDERS, *PREDICATES}


@pytest.mark.parametrize(
    ("notation", "expected"),
    [
        ({"share": r"\sigma"}, r"\sigma_{j} < I_{B}(j)"),
        ({"share": r"$I_\sigma$", "birnbaum": "I^B"}, r"I_\sigma(j) < I^B_{j}"),
        ([r"share=\sigma^{#1}"], r"\sigma^{j} < I_{B}(j)"),
        (r"share(i) = \sin_i", r"\sin_{j} < I_{B}(j)"),
    ],
)
def test_a_notation_holds_while_it_is_in_force(notation, expected):
    claim = SHARE + "share(j) < birnbaum(j)"
    with notation_in_force(notation, claim):
        assert latex(claim) == expected
    assert latex(claim) == r"\text{\upshape share}(j) < I_{B}(j)"


@pytest.mark.parametrize(
    ("notation", "message"),
    [
        ({"birnbam": "B"}, "did you mean 'birnbaum'"),
        (["birnbaum"], "a word and its LaTeX"),
        ({"birnbaum": "\beta"}, "raw string"),
        ({"birnbaum": "B}{"}, "brace"),
        ({"birnbaum": "B%"}, "stray %"),
        ({"birnbaum": r"\input{x}"}, "no symbol"),
        ({"birnbaum": "B_{#2}"}, "takes 1"),
        (3, "takes a dictionary"),
    ],
)
def test_a_bad_notation_is_refused(notation, message):
    with pytest.raises(rs.InputError, match=message), notation_in_force(notation):
        latex("birnbaum(i) > 0")


def test_a_wide_table_wraps_and_a_claim_is_displayed_under_its_definitions():
    class Page(Document):
        def _blocks(self):
            heading = as_heading(parse(SHARE + "share(i) > 0").formula)
            return [
                say(heading),
                Grid([], [["short", "long " * 40]]),
                say("for 0 < p < 1 & n = 2."),
            ]

    with notation_in_force({"share": "g"}, SHARE):
        page = Page()
    heading, table, prose = page.to_latex().split("\n\n")
    assert heading.count(r"$\displaystyle g_{i}") == 2
    assert r"short & \parbox" in table
    assert prose == "\\noindent for $0 < p < 1$ \\& $n = 2$.\n"


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles_with_amsmath_alone(tmp_path):
    claims = [*WRITTEN, *ODD, *THEOREMS, *(any_claim(k).text for k in range(150))]
    body = [f"${as_heading(parse(claim).formula).latex}$" for claim in claims]
    for claim in [*ODD[:2], "external(i, j) and p(i) <= p(j) -> birnbaum(i) >= birnbaum(j)"]:
        result = rs.check(claim)
        body += [part.to_latex() for part in (result, result.proof) if part is not None]
    head = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "a.tex").write_text("\n\n".join([head, *body, r"\end{document}"]))
    command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "a.tex"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert finished.returncode == 0, (tmp_path / "a.log").read_text(errors="replace")[-1500:]
