"""Emitters whose bench tests have been published. What a study did not print is left unknown."""

from dataclasses import dataclass

from evaluation.bench.emitters.results import EmitterSpec
from evaluation.errors import InputError
from evaluation.hydraulics import FittedLoss, InsertionLoss


@dataclass(frozen=True)
class PipeInsertion:
    """The loss at a microsprinkler's connector, in a pipe of this nominal diameter."""

    nominal_diameter_mm: int
    loss: InsertionLoss


@dataclass(frozen=True)
class CatalogueEntry:
    id: str
    name: str
    manufacturer: str | None
    source: str
    emitter_model: EmitterSpec
    friction_a: float | None = None
    loss_law: FittedLoss | None = None
    insertion: tuple[PipeInsertion, ...] = ()


_VIEIRA = "A. T. Vieira, Caracterização hidráulica de um tubo gotejador, ESALQ/USP"
_PLETSCH = "T. A. Pletsch, drip irrigation with treated domestic wastewater, UNESP Botucatu, 2008"
_MELO = (
    "V. G. M. L. de Melo, L. L. de Melo, J. A. Frizzone, A. P. de Camargo and F. C. Mendonça, "
    "Hidráulica de tubos gotejadores com emissores cilíndricos, ESALQ/USP"
)
_LAVRAS = "Federal University of Lavras, study of the NAAN 7110 Hadar microsprinkler"

# Model, nominal flow (L/h), wall (mil), spacing (m) and KL. The AC models compensate.
_MEXIDRIP = (
    ("NAC", 1.6, 36, 0.3, 0.322),
    ("NAC", 1.8, 26, 0.65, 0.247),
    ("NAC", 2.4, 36, 0.5, 0.301),
    ("NAC", 2.6, 26, 0.3, 0.377),
    ("AC", 1.6, 36, 0.6, 1.192),
    ("AC", 1.7, 26, 0.6, 1.23),
    ("AC", 2.7, 36, 0.6, 1.213),
    ("AC", 2.9, 26, 0.6, 1.194),
)
_MEXIDRIP_BORE_MM = {26: 13.5, 36: 13.4}
_MEXIDRIP_FRICTION_A = {26: 0.3154, 36: 0.3193}
# Nozzle (mm), then k and x for L/h and kPa.
_HADAR = ((1.1, 6.4089, 0.442), (1.3, 7.3932, 0.4775), (1.4, 10.064, 0.4603), (1.6, 13.192, 0.445))
_HADAR_INSERTION = (
    PipeInsertion(12, InsertionLoss(5.89e-7, 2.004)),
    PipeInsertion(16, InsertionLoss(3e-9, 2.5682)),
)

CATALOGUE: tuple[CatalogueEntry, ...] = (
    CatalogueEntry(
        "rain-tape",
        "Rain-Tape TPC",
        None,
        _VIEIRA,
        EmitterSpec(
            kind="tape",
            k=0.465,
            k_pressure_unit="m",
            x=0.4563,
            cvf_pct=1.97,
            compensating=False,
            # The tape swells from 16.66 mm at 2 m of head to 16.81 mm at 10 m.
            inner_diameter_mm=16.7,
            spacing_m=0.3,
        ),
        loss_law=FittedLoss(a=7.7e-7, m=1.7642, e=0.1079),
    ),
    CatalogueEntry(
        "tiran-17",
        "Tiran 17, 2 L/h",
        "Netafim",
        _PLETSCH,
        EmitterSpec(
            kind="dripper",
            k=0.2417,
            x=0.47,
            nominal_flow_l_h=2.0,
            nominal_pressure_kpa=100.0,
            # 100 − CUE of the new emitters, averaged over the nine pressures.
            cvf_pct=1.19,
            compensating=False,
            inner_diameter_mm=14.6,
            spacing_m=0.5,
        ),
    ),
    *(
        CatalogueEntry(
            f"mexidrip-{model.lower()}-{flow_l_h}",
            f"Mexidrip {model} {flow_l_h}",
            None,
            _MELO,
            EmitterSpec(
                kind="dripper",
                nominal_flow_l_h=flow_l_h,
                compensating=model == "AC",
                kl=kl,
                inner_diameter_mm=_MEXIDRIP_BORE_MM[wall_mil],
                spacing_m=spacing_m,
            ),
            friction_a=_MEXIDRIP_FRICTION_A[wall_mil],
        )
        for model, flow_l_h, wall_mil, spacing_m, kl in _MEXIDRIP
    ),
    *(
        CatalogueEntry(
            f"hadar-{nozzle_mm}",
            f"NAAN 7110 Hadar, {nozzle_mm} mm",
            "NAAN",
            _LAVRAS,
            EmitterSpec(kind="microsprinkler", k=k, x=x, compensating=False),
            insertion=_HADAR_INSERTION,
        )
        for nozzle_mm, k, x in _HADAR
    ),
)


def catalogue_entry(entry_id: str) -> CatalogueEntry:
    """The entry with this id, or an InputError that lists the ids."""
    for entry in CATALOGUE:
        if entry.id == entry_id:
            return entry
    known = ", ".join(entry.id for entry in CATALOGUE)
    raise InputError(f"{entry_id[:40]!r} is not in the catalogue, which has {known}")
