"""Bench tests of emitters and pipes, and a catalogue of published ones."""

from evaluation.bench.catalogue import CATALOGUE
from evaluation.bench.emitter import analyse_emitter
from evaluation.bench.emitter_curve import EmitterOptions
from evaluation.bench.emitter_readings import BenchReading
from evaluation.bench.friction import analyse_friction
from evaluation.bench.head_loss import LossReading, analyse_head_loss
from evaluation.bench.local_loss import SealedReading, analyse_local_loss, equivalent_length_m
from evaluation.bench.pipe_wall import BurstSample, analyse_burst, analyse_diameter
from evaluation.bench.pooling import pooling_test

__all__ = [
    "CATALOGUE",
    "BenchReading",
    "BurstSample",
    "EmitterOptions",
    "LossReading",
    "SealedReading",
    "analyse_burst",
    "analyse_diameter",
    "analyse_emitter",
    "analyse_friction",
    "analyse_head_loss",
    "analyse_local_loss",
    "equivalent_length_m",
    "pooling_test",
]
