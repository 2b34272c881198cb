"""Water meters: runs from their records, and the signals that say which block to visit."""

from evaluation.meters.logs.reader import MeterLog, read_meter_log
from evaluation.meters.records import Records
from evaluation.meters.runs import Run
from evaluation.meters.season import JudgedRun, MeteredBlock, MeterHistory, judge_logs
from evaluation.meters.terms import MeterState

__all__ = [
    "JudgedRun",
    "MeterHistory",
    "MeterLog",
    "MeterState",
    "MeteredBlock",
    "Records",
    "Run",
    "judge_logs",
    "read_meter_log",
]
