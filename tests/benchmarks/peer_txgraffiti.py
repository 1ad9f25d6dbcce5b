"""Print as JSON the bounds that TxGraffiti, with its README's settings, gives for a table.

`bench_discovery.py` runs it in the peer's own environment. The table comes on standard input,
and its first column is the target.
"""

import json
import sys

import pandas as pd
from txgraffiti.generators import convex_hull, ratios
from txgraffiti.heuristics import dalmatian_accept, morgan_accept
from txgraffiti.playground import ConjecturePlayground
from txgraffiti.processing import remove_duplicates, sort_by_touch_count

table = pd.DataFrame(json.load(sys.stdin))
target, *features = table.columns
playground = ConjecturePlayground(table.assign(coherent=True), object_symbol="S")
playground.discover(
    methods=[convex_hull, ratios],
    features=features,
    target=target,
    hypothesis=[playground.coherent],
    heuristics=[morgan_accept, dalmatian_accept],
    post_processors=[remove_duplicates, sort_by_touch_count],
)
print(json.dumps([conjecture.conclusion.name for conjecture in playground.conjectures]))
