"""Bench tests of emitters and pipes, and a catalogue of published ones."""

from evaluation.bench.catalogue import CATALOGUE
from evaluation.bench.emitters.analysis import analyse_emitter
from evaluation.bench.emitters.curve import EmitterOptions
from evaluation.bench.emitters.readings import BenchReading
from evaluation.bench.pipes.friction import analyse_friction
from evaluation.bench.pipes.head_loss import LossReading, analyse_head_loss
from evaluation.bench.pipes.local_loss import SealedReading, analyse_local_loss, equivalent_length_m
from evaluation.bench.pipes.wall import BurstSample, analyse_burst, analyse_diameter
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
