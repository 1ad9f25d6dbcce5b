"""The options of `analyze`, and the order of its work."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import reliasym as rs
from reliasym.cli.claim_options import DefineOption
from reliasym.cli.output import JsonOption, print_json
from reliasym.cli.results import (
    CsvOption,
    PlotOption,
    check_outputs,
    figure_of,
    json_value,
    save_csv,
    save_figure,
)
from reliasym.cli.system_options import SystemOptions, option, takes_system


@takes_system
def analyze(
    source: SystemOptions,
    measures: Annotated[
        list[str] | None,
        option(
            "--measure", "NAME", "A measure by its Python name, signature, power or all. Repeat it."
        ),
    ] = None,
    define: DefineOption = None,
    cut_sets: Annotated[
        int | None,
        option("--cut-sets", "K", "Count the minimal cut sets, and list the K most probable."),
    ] = None,
    times: Annotated[
        str | None,
        option("--times", "HOURS", 'Values over time: FIRST:LAST:COUNT, or a list as "24, 720".'),
    ] = None,
    lifetime: Annotated[
        bool, option("--lifetime", None, "The mean life; barlow_proschan and natvig over it.")
    ] = False,
    exact: Annotated[bool, option("--exact", None, "Give fractions, not floats.")] = False,
    nested: Annotated[bool, option("--nested", None, "Leave polynomials unexpanded.")] = False,
    dp: Annotated[
        str | None, option("--dp", "STEP", "For differential measures: the change in each p.")
    ] = None,
    dq: Annotated[str | None, option("--dq", "STEP", "Or the change in each q.")] = None,
    proportional: Annotated[
        str | None, option("--proportional", "SHARE", "Or the share by which each q grows.")
    ] = None,
    order: Annotated[
        int | None, option("--order", "K", "Of differential (1) or joint importance (2).")
    ] = None,
    denominator: Annotated[
        str | None, option("--denominator", "NAME", "Of differential importance: truncated, exact.")
    ] = None,
    time_limit: Annotated[
        float | None, option("--time-limit", "SECONDS", "Give up after so long.")
    ] = None,
    save: Annotated[Path | None, option("--save", "FILE", "Write the system as JSON.")] = None,
    csv: CsvOption = None,
    plot: PlotOption = None,
    as_json: JsonOption = False,
) -> None:
    """Give a system's reliability and importance measures.

    Without probabilities the results are polynomials. The default measure is birnbaum, or for a
    game banzhaf and shapley_shubik. With --define it is each defined measure, and with
    --cut-sets there is none. If parts are repaired, it gives
    the availability and the failure frequency, also in the steady state.
    """
    from reliasym.cli.analyze.cuts import report_cuts
    from reliasym.cli.analyze.measures import Analysis, defined_measures, measure_names
    from reliasym.cli.analyze.repairs import has_repairs, repair_notes, report_steady_state
    from reliasym.cli.analyze.signature import report_signature
    from reliasym.cli.analyze.times import read_times, report_times
    from reliasym.cli.analyze.values import report_values
    from reliasym.cli.watch import watching
    from reliasym.formats.laws import mission_hours
    from reliasym.formats.system_json import label_to_json

    check_outputs(source, as_json, csv, plot, save)
    hours = None if times is None else read_times(times)
    change = {"dp": dp, "dq": dq, "proportional": proportional}
    settings = {**change, "order": order, "denominator": denominator}
    with watching(time_limit):
        model = source.model(exact=exact)
        only_cuts = cut_sets is not None and not (measures or lifetime or define)
        defined = defined_measures(define, measures)
        names = [] if only_cuts else measure_names(measures, model, defined, lifetime=lifetime)
        analysis = Analysis(model, names, settings, defined, nested=nested, lifetime=lifetime)
        # Beside other times, or the whole life, it is not plain which time a value is for.
        needs_time = cut_sets is not None if hours else lifetime or has_repairs(model)
        exactly = mission_hours(source.mission_time)
        mission = json_value(exactly if exact else float(exactly)) if needs_time else None
        if hours:
            report = report_times(analysis, hours)
        else:
            report = report_values(analysis, mission, with_properties=str(csv) != "-")
        if "signature" in names:
            report.extend(report_signature(model))
        if has_repairs(model):
            report.extend(report_steady_state(model))
            source.notes.extend(repair_notes(model))
        if cut_sets is not None:
            report.extend(report_cuts(model, cut_sets, mission))
        figure = plot and figure_of(report.drawings)
    if save:
        rs.write(model.system, save, q=model._all_failures() or None)
    if plot:
        save_figure(plot, figure)
    if csv and save_csv(csv, report.rows()):
        return
    if as_json:
        components = list(map(label_to_json, model.system.components))
        print_json({"components": components, **report.document, "notes": source.notes})
    else:
        print(f"read: {model._summary}")
        report.print()
