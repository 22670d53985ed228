"""The errors that gisroute raises on purpose. Their text is written for the user."""


class GisrouteError(Exception):
    """A request that cannot be carried out; the message names the cause and the way out."""


class InputError(GisrouteError):
    """A file or a value is missing, malformed or past a limit."""


class InfeasibleError(GisrouteError):
    """A well-formed problem has no solution."""


class CancelledError(GisrouteError):
    """The user stopped a job that has no partial result to give."""
