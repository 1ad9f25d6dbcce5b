"""A Sphinx extension that writes the pages of results from a run of `reliasym verify`.

If RELIASYM_RESULTS names a folder with the papers.json, atlas.json and classics.json of such runs,
it uses those. Otherwise it makes them, with `--replay` if there is a Lean.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from importlib.metadata import entry_points
from pathlib import Path

from matplotlib.figure import Figure

import reliasym as rs
from proofs_check.atlas.comparisons import MEASURES, RELATIONS, RELIABILITIES
from proofs_check.atlas.hierarchy import ORDERS
from proofs_check.atlas.power import INDICES

DOCS = Path(__file__).parent
OUTPUT = DOCS / "generated"


def setup(app):
    app.connect("config-inited", lambda *_: write_pages())


def write_pages():
    shutil.rmtree(OUTPUT, ignore_errors=True)
    OUTPUT.mkdir()
    for notebook in (DOCS.parent / "notebooks").glob("*.ipynb"):
        shutil.copy(notebook, OUTPUT)
    catalogues = {point.name: point.load() for point in entry_points(group="reliasym.claims")}
    papers = [catalogue for catalogue in catalogues.values() if catalogue.default]
    claims = verified("papers")
    for paper in papers:
        write(paper.id, paper_page(paper, claims))
    write("errata", errata_page(papers, claims))
    write("classics", classics_page(catalogues["classics"], verified("classics", "classics")))
    write("atlas", atlas_page(catalogues["atlas"], verified("atlas", "atlas")))


def verified(name, *selectors):
    if folder := os.environ.get("RELIASYM_RESULTS"):
        output = Path(folder, f"{name}.json").read_bytes()
    else:
        command = [sys.executable, "-m", "reliasym", "verify", *selectors, "--json"]
        command += ["--replay"] * bool(os.environ.get("RELIASYM_LEAN") or shutil.which("lean"))
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    return {claim["id"]: claim for claim in json.loads(output)["claims"]}


def write(name, blocks):
    (OUTPUT / f"{name}.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


def text(words):
    return re.sub(r"[\\`*_<>|$\[\]]", r"\\\g<0>", str(words))


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def outcome(claim):
    if claim["verdict"] == "verified":
        return f"verified to n = {claim['up_to']}"
    if claim["witness"] and claim["over"]:
        witness = claim["witness"]
        order = str(len(witness["components"])) + " or before" * (not witness["smallest"])
        return f"fails at n = {order}" + " ✓" * claim.get("replayed", False)
    return claim["verdict"] + " ✓" * claim.get("replayed", False)


def outcome_in_full(claim):
    return outcome(claim) + (f" ({claim['method']})" if claim["method"] else "")


def tally(claims):
    counts = Counter(claim["verdict"] for claim in claims)
    words = ", ".join(f"{count} {verdict}" for verdict, count in counts.most_common()) + "."
    if written := sum(claim["method"] == "lean" for claim in claims):
        words += f" Of the proofs, {written} are written in Lean, and rules found the rest."
    if not any("replayed" in claim or "not_replayed" in claim for claim in claims):
        return words
    replayed = sum("replayed" in claim for claim in claims)
    return f"{words} A ✓ marks the {replayed} results that [Lean replayed](../lean.md)."


def remarks(claim):
    parts = [claim["text"], claim["note"] * (not claim["erratum"])]
    if claim["obstacle"] and claim["verdict"] != "proved":
        parts.append(f"What stops a proof by rule: {claim['obstacle']}")
    if "not_replayed" in claim:
        parts.append(f"Not replayed: {claim['not_replayed']}.")
    return text(" ".join(filter(None, parts)))


def described(witness):
    form = next(key for key in ("paths", "cuts", "formula") if key in witness)
    structure = witness[form]
    if form != "formula":
        structure = "; ".join(" ".join(map(str, members)) for members in structure)
    parts = [f"{form} {structure}"]
    parts += [f"{name} = {value}" for name, value in witness["roles"].items()]
    if not witness["code"] or "p = {" in witness["code"]:
        parts.append(f"p = ({', '.join(witness['p'].values())})")
    parts += [f"{name} = {value}" for name, value in witness["values"].items()]
    return text(", ".join(parts))


def paper_page(paper, claims):
    own = {name: claims[claim.id] for name, claim in paper.items()}
    yield f"# {paper.id}"
    yield f"{text(paper.citation)}."
    yield f"{text(paper.summary)} {tally(own.values())}"
    rows = ([name, remarks(c), outcome_in_full(c)] for name, c in own.items())
    yield table(["statement", "in our words", "verdict (method)"], rows)


def classics_page(classics, claims):
    yield "# The classics"
    yield f"{text(classics.citation)}. {text(classics.summary)} {tally(claims.values())}"
    for name, entry in classics.items():
        claim = claims[entry.id]
        scope = f"Over {claim['over']} systems{', with p = 0 and p = 1' * claim['closed']}"
        witness = f" Witness: {described(claim['witness'])}." if claim["witness"] else ""
        yield f"## {name}"
        yield remarks(claim)
        yield "```text\n" + claim["claim"].replace("; ", "\n") + "\n```"
        yield f"{scope}: {outcome_in_full(claim)}.{witness}"


def errata_page(papers, claims):
    yield "# Errata"
    yield (
        "These statements are false as they read in our copies, which are machine transcriptions. "
        "A *misprint* may be the copy's. An *edge case* is one that the authors surely meant to "
        "leave out. The kinds are model-labelled; the witnesses are exact."
    )
    errata = [entry for paper in papers for entry in paper.values() if entry.erratum]
    doubtful = sum(bool(entry.rests_on) for entry in errata)
    yield (
        f"{len(errata) - doubtful} stand as printed. The other {doubtful} rest on our copy, our "
        "reading or our reconstruction, as each says, and may be no fault of the author's."
    )
    for paper in papers:
        yield f"## {paper.id}"
        yield text(paper.summary)
        for name, entry in paper.items():
            if entry.erratum:
                claim, twin = claims[entry.id], claims[f"{entry.id}.corrected"]
                yield f"### {name}: {entry.erratum}" + f", by {entry.rests_on}" * bool(
                    entry.rests_on
                )
                yield f"*{text(entry.text)}* {text(entry.note)}"
                yield f"- Witness: {described(claim['witness'])}."
                yield f"- Corrected, and {outcome(twin)}: {text(twin['text'])}"


def atlas_page(atlas, claims):
    yield "# The atlas"
    yield f"{atlas.summary} `reliasym verify atlas/ID --proof` shows any one of them in full."
    yield tally(claims.values())
    yield from comparison_tables(claims)
    yield from hierarchy(claims)
    yield "## Where the two structural measures rank alike"
    yield (
        "Birnbaum structural and Barlow-Proschan importance both add up a component's swings, with "
        "a positive weight for each size. The H order compares those swings size by size. So where "
        "it compares two components, both measures agree with it, ties included. The widest class "
        "of systems that we can show to rank alike is the one in which H is total."
    )
    questions = [
        claims[f"atlas/equivalence/{name}"]
        for name in ("complete", "h-total", "dominant", "always")
    ]
    yield table(["claim", "verdict"], ([text(c["text"]), outcome(c)] for c in questions))
    yield by_order(claims["atlas/equivalence/census"])
    yield from power_tables(claims)
    yield "## How often the algorithm is sharp"
    yield (
        "A case is a semicoherent structure with an ordering of its reliabilities by `<` and `=`. "
        "It is sharp if every component that the algorithm keeps can maximise Birnbaum importance."
    )
    yield by_order(claims["atlas/sharpness"])


def power_tables(claims):
    prefix = "atlas/power/"
    cells = {name.removeprefix(prefix): c for name, c in claims.items() if name.startswith(prefix)}
    forms = ("desirability", "desirability.strict")
    yield "## Power indices"
    yield "Does a player who can replace another have at least as much power, or strictly more?"
    rows = ([f"`{f}`", *(outcome(cells[f"{f}/{form}"]) for form in forms)] for f in INDICES)
    yield table(["index", "at least as much", "strictly more"], rows)
    yield "Do two indices rank the players alike, ties included, in every complete game?"
    rows = (
        [f"`{a}`", *(outcome(cells[f"{b}/{a}"]) for b in INDICES[:k])]
        for k, a in enumerate(INDICES[1:], 1)
    )
    yield table(["", *(f"`{index}`" for index in INDICES[:-1])], rows)
    yield witness_list({name: cell["witness"] for name, cell in cells.items()})


def by_order(claim):
    series = {name: json.loads(counts) for name, counts in claim["example"]["values"].items()}
    orders = range(1, len(next(iter(series.values()))) + 1)
    rows = ([name, *counts, sum(counts)] for name, counts in series.items())
    return table(["n", *orders, "in all"], rows)


def comparison_tables(claims):
    yield "## Comparing two components"
    yield (
        "Given a relation from i to j and an order of their reliabilities, does i weigh at least "
        "as much as j at every 0 < p < 1? The ids are `atlas/MEASURE/RELATION/le`, `eq` and `ge`. "
        "For relevant components, a proved cell may also hold strictly: **p** marks that unequal "
        "reliabilities give a strict lead (`.strict`), and **r** that a strict relation does "
        "(`.strict-relation`, or `.strict` at equal reliabilities)."
    )
    for relation in RELATIONS:
        yield f"### {relation}(i, j)"
        header = ["measure", *(f"`p(i) {sign} p(j)`" for sign in RELIABILITIES.values())]
        rows = (
            [f"`{m}`", *(cell(claims, f"atlas/{m}/{relation}/{name}") for name in RELIABILITIES)]
            for m in MEASURES
        )
        yield table(header, rows)
        cells = (f"{m}/{relation}/{name}" for m in MEASURES for name in RELIABILITIES)
        yield witness_list({name: claims[f"atlas/{name}"]["witness"] for name in cells})


def witness_list(witnesses):
    return "\n".join(f"- `{name}`: {described(w)}." for name, w in witnesses.items() if w)


def cell(claims, name):
    marks = {".strict": "r"} if name.endswith("eq") else {".strict": "p", ".strict-relation": "r"}
    earned = [
        f"**{mark}**" for form, mark in marks.items() if claims[name + form]["verdict"] == "proved"
    ]
    return " ".join([outcome(claims[name]), *earned])


def hierarchy(claims):
    names = list(ORDERS)

    def step(a, b):
        return claims[f"atlas/hierarchy/{a}/{b}"]

    def entry(a, b):
        if a == b:
            return ""
        witness = step(a, b)["witness"]
        if witness:
            return f"{'' if witness['smallest'] else '≤ '}{len(witness['components'])}"
        if step(a, b)["verdict"] == "proved":
            return "**P**" + " ✓" * step(a, b).get("replayed", False)
        return f"**V{step(a, b)['up_to']}**"

    order = rs.Preorder("implies", names, lambda a, b: not step(names[a], names[b])["witness"])
    figure = Figure(figsize=(8, 5), layout="constrained")
    rs.plot.hasse(order, ax=figure.subplots()).set_title("")
    figure.savefig(OUTPUT / "hierarchy.png", dpi=110)
    yield "## The hierarchy of structural orders"
    yield "Each order implies those below it, where `i` is at least `j`, and no other."
    yield "![The implications between the nine orders](hierarchy.png)"
    yield (
        "Does the row imply the column? **P** is proved, and **V6** verified to n = 6 with no "
        "counterexample among larger samples. A number is the order of the smallest counterexample."
    )
    letters = dict(zip(names, "ABCDEFGHI", strict=True))
    rows = ([f"{letters[a]} `{a}`", *(entry(a, b) for b in names)] for a in names)
    yield table(["", *letters.values()], rows)
    yield "The counterexamples that take five components or more:"
    found = {f"{a}/{b}": step(a, b)["witness"] for a in names for b in names if a != b}
    yield witness_list({name: w for name, w in found.items() if w and len(w["components"]) >= 5})
