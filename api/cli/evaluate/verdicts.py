"""The verdict on each of a sheet's evaluations. Only output that shows one imports this."""

import sys
from dataclasses import replace

from api.cli.verdict.histories import sheet_histories
from api.cli.verdict.options import BlockOptions
from api.reports.statement import Judged, neediest_first
from evaluation.clogging import track_block
from evaluation.sheets import ReadingTable
from evaluation.sheets.readings.grouping import bench_sheet_problem

# Judging takes a few milliseconds an evaluation, so from here on the wait needs explaining.
_ANNOUNCED_FROM = 1_000


def judge_sheet(table: ReadingTable, known: BlockOptions) -> Judged:
    """Judge each evaluation with its block's earlier visits, as `dripwatch trend` does."""
    histories = list(sheet_histories(table, known).values())
    if bench_sheet_problem(table):
        # One set of emitters at several pressures has no history.
        histories = [replace(each, visits=[one]) for each in histories for one in each.visits]
    if len(table.evaluations) > _ANNOUNCED_FROM:
        print(f"Judging {len(table.evaluations)} evaluations.", file=sys.stderr)
    trends = [track_block(each.visits, each.settings, each.treatments) for each in histories]
    points = {int(point.key or 0): point for trend in trends for point in trend.points}
    trends.sort(key=neediest_first)
    return Judged([points[number] for number in range(len(points))], trends)
