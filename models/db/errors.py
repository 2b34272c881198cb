"""Why a query or a transaction was refused. Each error carries a stable code."""

from typing import Any


class Refusal(Exception):
    """A request that cannot be carried out. `extra` is passed on to the client."""

    def __init__(self, code: str, message: str, **extra: Any) -> None:
        super().__init__(message)
        self.code = code
        self.message = message
        self.extra = extra


class NotFound(Refusal):
    """No such record, or it is another farm's: the two are never told apart."""

    def __init__(self, what: str = "record") -> None:
        super().__init__("not_found", f"There is no such {what}.")


class Conflict(Refusal):
    """The request disagrees with what is stored."""


class Invalid(Refusal):
    """The request is well formed but makes no sense. Name the culprit with `field=`."""


class Unauthorized(Refusal):
    """The caller is not known."""


class Forbidden(Refusal):
    """The caller is known and may not do this."""


class Throttled(Refusal):
    """Too many tries. Give the wait with `retry_after_s=`."""


class Interrupted(Refusal):
    """The process that was doing a piece of work ended before it answered."""

    def __init__(self) -> None:
        super().__init__(
            "interrupted",
            "The work broke off: the server stopped, or ran out of memory. Try again.",
        )


class Unavailable(Refusal):
    """The database cannot be reached or written to, so the work may not have been stored."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            "database_unavailable",
            "The database is out of reach or its disk is full. Try again shortly.",
        )
        self.cause = cause


class Locked(Unavailable):
    """A row was held by another transaction for longer than this one would wait."""
