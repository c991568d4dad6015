"""The exceptions that rocover raises on purpose."""


class RocoverError(Exception):
    """Base of every error below."""


class InputError(RocoverError, ValueError):
    """An instance, file or option is not valid. The message names the place and the cause."""


class LimitError(RocoverError):
    """The work would pass a stated limit. The message names it and says what to do instead."""


class InputLimitError(InputError, LimitError):
    """An input passes a stated limit, such as the digits of a number."""
