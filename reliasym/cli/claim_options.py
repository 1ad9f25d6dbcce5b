"""The options that the commands on claims share."""

from __future__ import annotations

from typing import Annotated

import typer

DefineOption = Annotated[
    list[str] | None,
    typer.Option(
        "--define",
        metavar="TEXT | FILE",
        help="Define a word, as in 'share(i) = p(i) * birnbaum(i)'. May be repeated.",
    ),
]
OverOption = Annotated[
    str,
    typer.Option(
        "--over",
        metavar="FAMILY",
        help="semicoherent, coherent, complete, weighted, boolean, k-out-of-n, consecutive-2 "
        "(or 3, ...) or series-parallel.",
    ),
]
ClosedOption = Annotated[bool, typer.Option("--closed", help="Allow p = 0 and p = 1.")]
LatexOption = Annotated[bool, typer.Option("--latex", help="Print LaTeX.")]
NotationOption = Annotated[
    list[str] | None,
    typer.Option(
        "--notation", metavar="WORD=LATEX", help="Give a word its symbol, as in 'share=\\sigma'."
    ),
]
SamplesOption = Annotated[
    int | None,
    typer.Option(
        metavar="COUNT", help="How hard to search larger systems (120); 0 for not at all."
    ),
]
ProofOption = Annotated[bool, typer.Option("--proof", help="Print the proof, if there is one.")]
UpToOption = Annotated[
    int | None,
    typer.Option(metavar="N", help="Failing a proof, decide every system up to order N."),
]
TimeLimitOption = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="The time that one claim may take.")
]
SeedOption = Annotated[int, typer.Option(help="The seed of the random search.")]
