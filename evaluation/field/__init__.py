"""Field evaluation: from catches to uniformity, adequacy and efficiency."""

from evaluation.field.classes import CLASS_TABLES, ClassTable, ClassTables
from evaluation.field.details import Details, analyse
from evaluation.field.evaluator import emitter_flows, evaluate, pooled
from evaluation.field.overlay import overlay_adequacy
from evaluation.field.plans import PlanName, plan_places
from evaluation.field.positions import parse_position
from evaluation.field.readings import Reading, reading_flow_l_h
from evaluation.field.result import Conditions, Result
from evaluation.field.uniformity import design_eu_pct
from evaluation.field.whole_block import block_cud_pct

__all__ = [
    "CLASS_TABLES",
    "ClassTable",
    "ClassTables",
    "Conditions",
    "Details",
    "PlanName",
    "Reading",
    "Result",
    "analyse",
    "block_cud_pct",
    "design_eu_pct",
    "emitter_flows",
    "evaluate",
    "overlay_adequacy",
    "parse_position",
    "plan_places",
    "pooled",
    "reading_flow_l_h",
]
