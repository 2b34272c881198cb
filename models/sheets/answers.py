"""What a farm answered about a sheet, kept for the next sheet with the same headers."""

from typing import Any

from sqlmodel import col, delete

from models.farms.scope import FarmScope
from models.sheets.tables import SheetAnswers


def recall(scope: FarmScope, headers: str) -> SheetAnswers | None:
    """Return the answers for the sheets whose headers have this signature."""
    query = scope.select(SheetAnswers).where(SheetAnswers.headers == headers)
    return scope.session.exec(query).first()


def remember(scope: FarmScope, headers: str, file_name: str, options: dict[str, Any]) -> None:
    """Replace the answers, or with none forget them. The caller holds the farm's lock."""
    same = col(SheetAnswers.headers) == headers
    scope.session.exec(delete(SheetAnswers).where(scope.where(SheetAnswers), same))
    if options:
        scope.add(
            SheetAnswers(
                farm_id=scope.farm_id, headers=headers, file_name=file_name, options=options
            )
        )
