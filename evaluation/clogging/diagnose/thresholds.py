"""From what size a fault is named. `evaluation.clogging.parameters` explains the notation.

A pair is the size from which a fault is watched, and the size from which it needs work.
"""

import math

DOUBT_SDS = 2.0
"""SDs, chosen: how far a doubt is taken to reach."""

# Laterals

WEAK_LATERAL = (0.12, 0.2)
"""Shares, chosen: how much less than the weakest of the others a lateral gives."""
WEAKENED_LATERAL_FROM = 0.07
"""Share, chosen: the same against each emitter's own baseline, which is more precise."""
WEAK_LATERAL_SDS = 4.5
"""SDs, tuned: how clear the shortfall must be."""
LEAST_LATERAL_SD = 0.02
"""Share, chosen: a floor under the scatter between the other laterals' emitters."""
EVERY_EMITTER_SHORT_BY = 1 / 3
"""Share of the shortfall, chosen: what nearly each emitter must show, so that plugs do not pass."""
NEARLY_EVERY = 0.85
"""Share of a lateral's emitters, chosen: all of three, and six of seven."""
LATERALS_FOR_A_PROFILE = 3
"""Laterals, derived: the fewest whose median one weak lateral cannot move."""

# Against the baseline

AT_ENDS_FROM = 0.8
"""Multiple of the mean loss, tuned: the ends' extra loss from which clogging is at the ends."""
OTHERS_LOSS = (0.06, 0.1)
"""Shares, chosen: the loss of the emitters that no other fault accounts for."""
OTHERS_SDS = 2.0
"""SDs, chosen: the sampling error taken off that loss."""
DOUBTFUL_LOSS = 0.06
"""Share, chosen: without an alarm, a block that has lost this much is still not called sound."""
EXPLAINED_LOSS = 0.04
"""Share, chosen: the same for a loss that the measuring could explain."""
EXPLAINED_END_LOSS = 0.08
"""Share, chosen: the same for the ends against the heads."""
BORDERLINE_AT = 1.5
"""Log Bayes factor, tuned: from here a loss calls for a confirming visit."""
WEAR = (0.05, 0.2)
"""Shares, chosen: the gain of flow."""
SLOW_WEAR = (0.06, 2.0, 1.5)
"""Share, then SDs now and at the visit before, tuned: a small gain that shows twice running."""
DIVERGING = (0.1, 0.15)
"""Shares, chosen: what the quarter that lost most has lost, while another quarter gained."""
SCATTER_GROWTH = 5.0
"""Factor, derived: over the root of the early visits, plus one, it is about F at 0.1 %."""
LEAST_EARLY_SD = 0.03
"""Share, chosen: a floor under the early visits' scatter."""
FLOW_FOLLOWS_PRESSURE = 0.4
"""Share of the expected fall, chosen: if flow fell by less than this, the gauge is doubted."""
SUDDEN_LOSS = 0.15
"""Share, chosen: every emitter losing this much between two visits may be a slip of the record."""
COPIED_FROM_EMITTERS = 8
"""Emitters, chosen: this many flows, not all alike, do not repeat exactly by chance."""

# One visit by itself

UNDER_NOMINAL = (0.07, 0.15)
"""Shares, cited (ISO 9261) and chosen: the shortfall from the nominal flow."""
OVER_NOMINAL = (0.15, math.inf)
"""Shares, chosen: the excess over it, which alone never calls for work."""
UNGAUGED_REACH = 0.1
"""Share, chosen: what an unknown pressure may do to the share of the nominal flow."""
INLET_REACH = 0.03
"""Share, chosen: the same for the loss between the inlet and the laterals' heads."""
UNKNOWN_EXPONENT_SD = 0.08
"""Exponent, chosen: the error of an assumed x, if it is known whether the emitters compensate."""
LOW_ENDS = (0.1, 0.1)
"""Shares, chosen: how far the ends fall below the heads, beyond hydraulics."""
LOW_ENDS_SDS = (3.8, 3.0)
"""SDs, tuned: how clear that fall must be, and what is left of it after the slack below."""
HYDRAULIC_SLACK = {"known": 0.1, "geometry": 0.35, "assumed": 1.0}
"""Shares of the allowance for hydraulics, chosen: its error. A laminar emitter doubles it."""
LEAST_HYDRAULIC_CV = 0.06
"""Share, chosen: pressure that makes flow vary by less is not a fault."""
LEAST_EMITTER_CV = 0.1
"""Share, chosen: emitters that vary by less are not at fault."""
USUAL_CVF = 0.07
"""Share, cited (ISO 9261): the variation allowed in new emitters, if theirs is not given."""
CV_SDS = 2.6
"""SDs, derived: a sample's variation exceeds the true one by this once in 200 visits."""
SD_OF_A_FALL = 0.4
"""Share of its depth, derived: the SD of a steady fall read at four places."""
CLEAR_SKEW = 1.0
"""Skewness, chosen: beyond this, a few emitters on one side make the variation."""
FEWEST_EMITTERS = 4
"""Emitters, derived: the fewest that have a lowest quarter."""
ENOUGH_WALKED = 200
"""Emitters, derived: a walk-by this long tells 1 % plugged from 5 %."""
CLEARLY_DRAINED = 0.1
"""Share, chosen: ends that give this much more are queried at once."""
COARSE = 0.1
"""Share of the catch, chosen: a cylinder's step from which CUD itself is in doubt."""
TOO_COARSE = 0.25
"""Share of the catch, chosen: with a cylinder this coarse, no block is called sound."""
STEADY_AFTER_VISITS = 3
"""Visits, chosen: after this many, a sound block is visited less often."""
