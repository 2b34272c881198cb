"""Lateral hydraulics. These routes calculate, and store nothing."""

from collections.abc import AsyncIterator

from fastapi import APIRouter, Depends

from api.design.lateral_schemas import (
    ChristiansenIn,
    ChristiansenOut,
    LongestIn,
    LongestOut,
    ProfileIn,
    ProfileOut,
)
from api.http.auth import Viewer
from evaluation.errors import InputError
from evaluation.hydraulics import (
    ImpossibleLateral,
    VariationLimit,
    equal_outlet_factors,
    lateral_factors,
    longest_laterals,
    solve_profile,
)
from models.db.errors import Invalid


async def _with_reasons() -> AsyncIterator[None]:
    """Answer an impossible case with its reason as a note, which a page can translate."""
    try:
        yield
    except ImpossibleLateral as error:
        raise Invalid("impossible_lateral", error.message, notes=[error.note.as_json()]) from None


router = APIRouter(prefix="/laterals", tags=["laterals"], dependencies=[Depends(_with_reasons)])


@router.post("/profile")
def lateral_profile(_access: Viewer, body: ProfileIn) -> ProfileOut:
    """Pressure and flow at each emitter, the uniformity to expect, and what flushing takes."""
    profile = solve_profile(body.lateral.build(), **body.model_dump(exclude={"lateral"}))
    return ProfileOut.model_validate(profile)


@router.post("/longest")
def longest_lateral(_access: Viewer, body: LongestIn) -> LongestOut:
    """The longest lateral: step by step, in closed form and by the statistical method."""
    found = longest_laterals(
        body.lateral.build(),
        body.heads_m,
        VariationLimit(body.flow_variation_pct, body.definition),
        slopes_pct=body.slopes_pct,
        spacings_m=body.spacings_m,
        head_at=body.head_at,
        cvf_pct=body.cvf_pct,
        cvq_pct=body.cvq_pct,
    )
    return LongestOut.model_validate(found)


@router.post("/christiansen")
def christiansen_factor(_access: Viewer, body: ChristiansenIn) -> ChristiansenOut:
    """Christiansen's factor F, by formula and stepwise."""
    if body.lateral is None and body.end_head_m is None:
        return ChristiansenOut(factors=equal_outlet_factors(body.outlets, body.m or 1.75))
    if body.lateral is None or body.end_head_m is None or body.m is not None:
        raise InputError("give `lateral` with `end_head_m`, or else `m` alone")
    factors = lateral_factors(body.lateral.build(), body.outlets, body.end_head_m)
    return ChristiansenOut(factors=factors)
