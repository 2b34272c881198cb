"""The error that every refusal of bad input derives from."""


class InputError(ValueError):
    """Input that cannot be used, with the cause and, where known, the place.

    >>> str(InputError("a volume cannot be negative", place="row 7"))
    'row 7: a volume cannot be negative'
    """

    def __init__(self, message: str, place: str | None = None) -> None:
        super().__init__(f"{place}: {message}" if place else message)
        self.message = message
        self.place = place
