"""The fixed words of care, as they are stored and sent."""

from typing import Literal

ChlorineKind = Literal["sodium_hypochlorite", "calcium_hypochlorite"]
AcidKind = Literal["sulfuric_acid", "nitric_acid", "hydrochloric_acid", "phosphoric_acid"]
ProductKind = Literal[ChlorineKind, AcidKind]

Regime = Literal["periodic", "continuous", "effluent", "shock"]
"""A way of chlorinating."""

Chemical = Literal["chlorine", "acid"]
RemedyKind = Literal["filter", "flush", Chemical]
"""In the order of the work. Each is also a kind of treatment."""

Advice = Literal["advised", "possible", "not_indicated"]
