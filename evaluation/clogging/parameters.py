"""Every constant of the clogging model. docs/clogging-model.md has the formulas that use them.

The line under each gives its unit and its origin, then its meaning. The origins are:

- cited: taken from the source named;
- derived: it follows from mathematics or physics;
- tuned: set by trial on the simulated seasons in `benchmarks/`, and never on real blocks;
- chosen: a judgement that no data has tested.

A share is a fraction: 0.1 is 10 %. A "log ratio" is the natural logarithm of a ratio of flows
or pressures, which is close to a share when it is small. "SD" is a standard deviation.
"""

import numpy as np

# Statistics

Z_90 = 1.645
"""SDs, derived: half the width of a normal 90 % interval."""
MAD_TO_SD = 1.4826
"""Factor, derived: a normal SD over its median absolute deviation."""
LOG_VARIANCE_BIAS = 1.1
"""Factor, derived: the log of a sample variance is about this over its df too low."""
JEFFREYS_COUNT = 0.5
"""Emitters, derived: what Jeffreys's prior adds to each side of a binomial count."""

# Emitters

COMPENSATING_UP_TO = 0.2
"""Exponent, cited (ISO 9261): an emitter up to this is pressure-compensating."""
TURBULENT_EXPONENT = 0.5
"""Exponent, derived: that of an orifice. It is assumed until x is given or learned."""
GIVEN_EXPONENT_SD = 0.03
"""Exponent, chosen: how far a stated x may be from the truth."""
FAMILIES_IF_COMPENSATING = ((1.0, 0.0, 0.08),)
"""Weight, mean and SD of x, chosen: the prior for a block marked as compensating."""
FAMILIES_IF_NOT_COMPENSATING = ((0.85, 0.5, 0.04), (0.15, 0.6, 0.2))
"""Weight, mean and SD of x, chosen: mostly turbulent emitters, and a few others."""
FAMILIES_IF_UNKNOWN = ((0.62, 0.5, 0.04), (0.26, 0.02, 0.06), (0.12, 0.55, 0.25))
"""Weight, mean and SD of x, chosen: turbulent, compensating and other emitters."""
EXPONENT_LEARNED_FROM_VISITS = 4
"""Visits, chosen: x is not learned from fewer."""
EXPONENT_LEARNED_WITHIN = 0.1
"""Exponent, chosen: x counts as learned once its SD is under this."""
EXPONENT_LEARNED_FROM_SWING = 0.08
"""Log ratio, chosen: x is not learned from pressures that span less."""
REGULATING_FROM_KPA = 50.0
"""kPa, chosen: where compensating emitters start to regulate, if their range is not stated."""
REGULATING_FROM_SHARE = 0.7
"""Share of the baseline's pressure, chosen: a larger fall may also have left their range."""
CLOGGED_BELOW = 0.75
"""Share of its baseline, cited (customary): an emitter under this is called clogged."""
BLOCKED_BELOW = 0.25
"""Share of the visit's median flow, chosen: an emitter under this is as good as plugged."""
EXCESSIVE_ABOVE = 3.0
"""Multiple of the visit's median flow, chosen: a flow over this is a leak or a typing mistake."""

# Preparing a visit

RECENT_VISITS = 5
"""Visits, chosen: the rate of use is taken over this many."""
GAUGE_SLIP_RATIO = 3.0
"""Factor, chosen: a gauge this far from the rest of its visit may be a mistyped digit."""
ORDINARY_FLOW_WITHIN = 0.25
"""Share, chosen: it is one only if its emitter's flow is this near the visit's median."""
GAUGES_TO_COMPARE = 3
"""Gauges, derived: the fewest whose median one mistake cannot move."""
PRESSURE_UNIT_RATIO = 5.0
"""Factor, derived: the nearest other unit, psi, is 6.9 kPa; this leaves room for a real change."""
WORKING_PRESSURES_KPA = (5.0, 700.0)
"""kPa, chosen: from a bucket half a metre up, to more than any drip tube holds."""
FLOW_UNIT_RATIOS = (3.785, 10.0, 29.57, 60.0, 1000.0)
"""Factors, derived: gallons, a dropped digit, fluid ounces, minutes and litres."""
LEAST_SLIP = 0.2
"""Log ratio, chosen: a smaller jump of flow is never taken for a slip."""
SLIP_WITHIN = 0.045
"""Log ratio, chosen: a jump this near such a factor is taken for it."""
SLIP_SCATTER_WITHIN = 4.0
"""Factor, chosen: but only if the variance between emitters grew by less."""
IMPOSSIBLE_GAIN = 1.8
"""Factor, chosen: no wear raises every emitter this much between two visits."""
CYLINDER_STEPS_ML = (5, 1)
"""mL, chosen: the graduations that are looked for in the volumes, the coarsest first."""
LOT_WITHIN = 0.07
"""Share, cited (ISO 9261): how far the mean of new emitters may be from the nominal flow."""
OFF_NOMINAL_FROM = 0.16
"""Log ratio, chosen: a baseline this far from nominal is of other emitters, or clogged ones."""
AT_NOMINAL_WITHIN = 0.08
"""Log ratio, chosen: a later visit this near to nominal then starts a new baseline."""
LAST_EMITTERS_FROM = 0.8
"""Share of the lateral, chosen: the last emitters are those from here on."""
LEAST_END_EXCESS = 0.05
"""Share, chosen: the last emitters must give this much more than the others to look drained."""
END_EXCESS_SDS = 2.2
"""SDs, tuned: and the excess must be this clear."""
IDLE_FROM_DAYS = 45
"""Days, chosen: a longer gap between visits may hold a winter, or a new season's meter reset."""
IDLE_PACE = 0.5
"""Share of the usual hours a day, chosen: under this, such a gap was idle."""
PROFILED_SPAN = 0.5
"""Share of the lateral, chosen: gauges that span this much give a pressure profile."""
LEAST_POSITION_VARIANCE = 0.02
"""Squared share of the lateral, chosen: positions closer together say nothing about its ends."""
EMITTERS_FOR_A_SLOPE = 4
"""Emitters, chosen: no slope along the lateral is fitted to fewer."""
SEDIMENT_POWER = 3
"""Power of the position, chosen: the shape of a loss that gathers in a lateral's last stretch."""
PARTIAL_SHORT_BY = 0.3
"""Share of the lateral, chosen: a visit that stops this far short of the baseline's is partial."""
LEAST_EMITTER_SD = 0.005
"""Share, chosen: a floor under the scatter, since identical catches only show rounding."""
RESAMPLED_VARIANCE_SHARE = 0.3
"""Share of two visits' summed variance, tuned: over this, their patterns are unrelated."""
RESAMPLED_SCATTER_WITHIN = 2.5
"""Factor, tuned: other emitters are assumed only if the variance grew by less."""
RESAMPLED_JUMP = 4.0
"""Factor, tuned: and only if the unrepeated variance grew by more."""

# The errors of a visit

VISIT_NOISE = np.geomspace(0.005, 0.08, 13)
"""Shares, chosen: the grid of SDs for the error that all readings of a visit share."""
GAUGED_NOISE = (0.0145, 0.42)
"""Median share and SD of its logarithm, tuned: the prior over that grid, with pressures."""
UNGAUGED_NOISE = (0.022, 0.55)
"""Median share and SD of its logarithm, tuned: the same without, since pressure swings unseen."""
USUAL_EMITTER_SD = 0.04
"""Share, chosen: the scatter between emitters before any is seen, worth one reading."""
WILD_VISIT_FROM = 2.5
"""Multiple of the usual variance, tuned: scatter beyond this adds to that visit's own error."""
SLOW_DRIFT_SD = 0.004
"""Share, tuned: an error that neighbouring visits share."""
SLOW_DRIFT_VISITS = 5
"""Visits, tuned: the lag over which that error fades by a factor of e."""
TILT_NOISE_SD = 0.006
"""Share, tuned: a visit's own error in the tilt from heads to ends."""
TILT_PER_PRESSURE_SHIFT = 0.03
"""Share per log ratio, chosen: how much a change of pressure may alter the tilt."""
UNSEEN_PRESSURE_SD = 0.07
"""Log ratio, chosen: how far pressure may have moved where it was not read."""
LEAST_EXPONENT = 0.05
"""Exponent, chosen: even compensating emitters respond this much to unseen pressure."""
UNREGULATED_ERROR = 2.0
"""Factor, chosen: the SD of flow lost below the regulating range, over its estimate."""
FEW_READINGS_PENALTY = 5
"""Degrees of freedom, tuned: a variance is widened by this over its own, as in Student's t."""

# The terms of the measuring

VISCOSITY_PER_DEGREE = 0.023
"""Share per °C, derived: how much the viscosity of water falls near 20 °C."""
NOMINAL_TEMPERATURE_C = 20.0
"""°C, chosen: the water temperature at which a nominal flow is taken to hold."""
WATER_TEMPERATURES_C = (0.0, 50.0)
"""°C, chosen: what irrigation water can be."""
PER_DEGREE_SD = 0.0013
"""Share per °C, derived: what `GIVEN_EXPONENT_SD` leaves open of the response to temperature."""
PER_DEGREE_SD_UNKNOWN = 0.004
"""Share per °C, chosen: the same for compensating emitters, or with x unknown."""
UNRECORDED_TEMPERATURE_SD = 4.0
"""°C, chosen: the seasons' swing, where temperature was not recorded."""
USUAL_PRESSURE_SWING = (0.025, 4)
"""Log ratio and visits, chosen: the SD of a steady supply, and what that guess is worth."""
GAUGE_STEPS = (0.04, 0.2)
"""Log ratios, chosen: the least difference between two gauges that matters, and the most."""
NEW_GAUGE_ODDS = 0.02
"""Odds, tuned: the prior that the gauge changed at any one visit, or that pressure drifts."""
GAUGE_STEP_OVER_JUMP = 1.5
"""Factor, tuned: how much of a step the swing of one visit's pressure may hide."""
GAUGE_STEP_SD = 0.7
"""Share of the step's correction, tuned: the SD of the part that may be the gauge's."""
EVALUATOR_SD = 0.02
"""Share, chosen: one person's lasting bias."""
LEAST_CATCH_SPREAD = 0.025
"""Share, chosen: the least true spread between cups, which lets their rounding cancel."""
SHARE_AT_ENDS = 0.25
"""Share of the emitters, derived: the last ones in the 16-point plan."""
ODD_BASELINE_UP_TO = 0.12
"""Log ratio, chosen: a baseline is not doubted by more."""
WORTH_A_WARNING = 0.015
"""Log ratio, chosen: an allowance for pressure or temperature from this size is mentioned."""
LEAST_TERM_SD = 0.001
"""Share, chosen: a smaller term is left out."""

# The alarm for a gradual loss

EARLIEST_VISITS = 8
"""Visits, chosen: a judgement rests on this many first visits, which fix the baseline."""
LATEST_VISITS = 20
"""Visits, chosen: and on this many latest ones, which keeps its cost constant."""
RAMP_LAGS = (1.5, 2, 3, 4, 6, 9, 14, 20, 27)
"""Visits, chosen: how long ago a linear or quadratic loss may have begun."""
STEP_LAGS = (2, 3, 4, 6, 9, 14, 20)
"""Visits, chosen: how long ago a sudden loss may have come."""
STEP_WEIGHT = 0.15
"""Weight, tuned: the prior of each such step, where each ramp has 1."""
LONGEST_LAG = (1.55, -1.5)
"""Slope and intercept in visits, tuned: the longest lag, as a line in the count of visits."""
TILTS = np.array([0.0, 1.2, 2.4])
"""Multiples of the mean loss, chosen: how much more the ends may lose than the heads."""
TILT_WEIGHTS = np.array([0.6, 0.2, 0.2])
"""Weights, tuned: the prior of each tilt."""
USUAL_LOSS = 0.08
"""Log ratio, tuned: the scale of the half-normal prior on the loss so far."""
CLEAN_LOG_ODDS = 2.0
"""Log odds, chosen: noise and x are estimated with a clean block held this much likelier."""
RAISE_AT = 2.15
"""Log Bayes factor, tuned: a quiet block's alarm is raised above this."""
NOISE_HANDICAP = (0.015, 5.0, 2.5)
"""Share and log Bayes factors, tuned: the noise from which it grows, its slope, and its most."""
LARGE_LOSS = 0.11
"""Log ratio, tuned: what counts as a large loss."""
LARGE_LOSS_HANDICAPS = (0.5, 1.8)
"""Log Bayes factors, tuned: the most for a large loss, in the first few visits and after them."""
USUAL_SEASON_VISITS = 13
"""Visits, tuned: beyond these, the Bayes factor that raises the alarm grows with their number."""
EARLY_VISITS = 3
"""Visits, tuned: the first few, against which a gain or a growing scatter is measured."""
HOLD_AT = 1.0
"""Log Bayes factor, tuned: a raised alarm holds above this, so that it does not flicker."""
LEAST_LOSS = 0.025
"""Log ratio, chosen: a smaller loss is not worth a trip, however certain."""
HOLD_LOSS_SHARE = 0.8
"""Share of the least loss, tuned: a raised alarm holds above this."""
CLEAR_TILT_SDS = 2.0
"""SDs, chosen: a loss at the ends shows at one visit beyond this."""
RECOVERED_WITHIN = 0.05
"""Log ratio, chosen: after a recovery, a remaining loss up to this does not keep the alarm on."""
RECOVERY_SDS_TREATED = 1.5
"""SDs, tuned: the rise that counts as a recovery after a recorded treatment."""
RECOVERY_SDS_UNTREATED = 3.0
"""SDs, tuned: the same with no treatment recorded."""
RECOVERY_SHARE_UNTREATED = 0.2
"""Share of the loss, tuned: an unexplained recovery must also win back this much."""
FEWER_EMITTERS_BELOW = 0.7
"""Share, chosen: a recovery seen at fewer of the emitters than this is less certain."""
LEAST_GAIN = 0.05
"""Log ratio, chosen: a smaller rise of flow is never called wear."""
GAIN_SDS = 3.2
"""SDs, tuned: the rise that is called wear at a single visit."""

# The alarm for plugs

LEAST_PLUGGED_SHARE = 0.03
"""Share of the flow, chosen: one plugged emitter of 32 raises the alarm; one of 200 does not."""
LEAST_WALK_BY_RISE = 0.02
"""Share of the emitters, chosen: the rise in a walk-by count that raises it."""
PLUGS_SURE_FROM = 0.9
"""Probability, chosen: from here the block surely has that share of plugs, or surely has not."""
ORDINARY_WALK_BY = (4, 400)
"""Plugged and inspected emitters, chosen: what stands in for a baseline that was not walked."""
PLUGS_BY_CHANCE = 0.002
"""Probability, tuned: a count less likely than this, given the baseline's, has risen."""
PLUGS_HELD_FOR_VISITS = 2
"""Visits, chosen: how long the alarm outlasts visits that could not have found the plugs again."""
OTHER_EMITTERS_FROM = (0.7, 0.025)
"""Share of the variance and least SD, tuned: so much unrepeated scatter means other emitters."""
SAME_EMITTERS_UP_TO = (0.6, 0.02)
"""Share of the variance and least SD, tuned: so little means the same emitters."""
PARTLY_CLOGGED_SDS = 5.0
"""SDs, tuned: how far beyond the others' change a partly clogged emitter has fallen."""
PARTLY_CLOGGED_BELOW_LINE = 0.15
"""Share, chosen: it must also be this far under its neighbours at the same visit."""
ENDS_FROM = 0.6
"""Share of the lateral, chosen: plugs from here on are towards its end."""
PLUGS_FOR_A_PATTERN = 3
"""Emitters, chosen: fewer plugs are never said to lie at the ends."""
AT_ENDS_BY_CHANCE = 0.03
"""Probability, chosen: plugs lie at the ends if scattered ones would do so less often."""
SUPPLIED_FROM = 0.5
"""Share of the baseline's pressure, chosen: under this, a dry block is a fault of supply."""
PRESSURE_RESTORED_BY = 0.1
"""Share, chosen: a treatment is said to have raised the pressure beyond this."""

# The forecast

FORECAST_FROM_VISITS = 3
"""Visits, derived: the fewest that show a course rather than a step."""
FORECAST_FROM_PLUGS = 2
"""Emitters, chosen: the fewest new plugs that give a rate."""
PERCENTILES = np.array([0.025, 0.5, 0.925])
"""Probabilities, chosen: a 90 % interval that errs early, since an early limit costs more."""
POWERS = np.array([0.0, 0.4, 0.65, 1.0, 1.25, 1.5, 1.8, 2.2, 2.8, 3.6])
"""Powers of time, chosen: how a loss may grow since its onset. 0 is a stall."""
POWER_WEIGHTS = np.array([0.01, 0.05, 0.06, 0.15, 0.15, 0.15, 0.14, 0.13, 0.1, 0.06])
"""Weights, tuned: the prior of each power."""
ONSET_EDGES = np.linspace(0, 1, 25) ** 1.6
"""Shares of the history, chosen: the grid of the onset's age, finer for recent onsets."""
ONSET_AT_BASELINE = 0.08
"""Probability, chosen: the prior that the loss began at the baseline; the rest is uniform."""
RATE_QUANTILES = 11
"""Count, chosen: the quantiles over which each fitted loss is spread."""
USUAL_SPAN = {"hours": 1000.0, "dates": 150.0}
"""Hours or days, chosen: the median of the log-normal prior on the time from onset to limit."""
SPAN_LOG_SD = 1.2
"""Log ratio, tuned: the SD of that prior."""
LEAST_FITTED_LOSS = 0.002
"""Share, chosen: a course that has lost less by now is dropped."""
LEFT_BY_TREATMENT_SD = 0.03
"""Share, chosen: the least SD of the loss that a recovery left behind."""
HORIZON = 20
"""Multiple of the history's length, chosen: a later crossing counts as never."""
PLUG_ONSETS = 12
"""Count, chosen: the grid of onsets between the baseline and the first plug."""
PLUG_WAIT_QUANTILES = 60
"""Count, chosen: the quantiles of the wait for further plugs."""
PLUG_ROUNDING = 0.25
"""Emitters, chosen: the limit counts as reached this near a whole number of plugs."""
PLUGS_DOMINATE_FROM = 2.0
"""Factor, chosen: plugs lead the forecast once they have taken this many times the gradual loss."""
LARGEST_MARGIN_SD = 0.04
"""Share, chosen: a cap on the error by which a visit may miss having passed the limit."""
LEAST_UNIFORMITY_FALL = 0.05
"""Share of its first value, chosen: a smaller fall of CUD is not extended."""
UNIFORMITY_SD = 0.02
"""Share, chosen: the error of one visit's CUD when the same emitters are caught."""
SCATTER_IN_UNIFORMITY = 0.25
"""Share of the unrepeated SD, derived: what it adds to that error, with 16 emitters."""
BAND_POINTS = 21
"""Count, chosen: the points of the band that is drawn."""
BAND_REACH = 2.5
"""Multiple of the time to the limit, chosen: how far the band is drawn."""
