"""Pressure and flow along drip laterals, their longest length, and what a clean block gives."""

from evaluation.hydraulics.christiansen import (
    christiansen_formula,
    equal_outlet_factors,
    lateral_factors,
)
from evaluation.hydraulics.comparison.diagnosis import LateralComparison, diagnose
from evaluation.hydraulics.comparison.expected import (
    Expected,
    LateralSetup,
    end_leeway,
    expected_at,
)
from evaluation.hydraulics.friction import Blasius, FittedLoss, HazenWilliams, SwameeJain
from evaluation.hydraulics.lateral import Emitter, ImpossibleLateral, InsertionLoss, Lateral
from evaluation.hydraulics.length.limit import VariationLimit
from evaluation.hydraulics.length.longest import LongestLaterals, longest_laterals
from evaluation.hydraulics.profile import Profile, solve_profile

Diagnosis = LateralComparison
"""The name that `LateralComparison` had in release 0.1.0."""

__all__ = [
    "Blasius",
    "Diagnosis",
    "Emitter",
    "Expected",
    "FittedLoss",
    "HazenWilliams",
    "ImpossibleLateral",
    "InsertionLoss",
    "Lateral",
    "LateralComparison",
    "LateralSetup",
    "LongestLaterals",
    "Profile",
    "SwameeJain",
    "VariationLimit",
    "christiansen_formula",
    "diagnose",
    "end_leeway",
    "equal_outlet_factors",
    "expected_at",
    "lateral_factors",
    "longest_laterals",
    "solve_profile",
]
