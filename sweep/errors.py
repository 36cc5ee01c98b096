"""The errors and the warning that the product raises on purpose."""


class InputError(ValueError):
    """A mistake in a study, a table or a call. The message names the place and the cause."""


class RunError(RuntimeError):
    """A run could not go on, for a reason other than its input: a full disk, a locked folder."""


class InputWarning(UserWarning):
    """An input that is allowed but probably not meant, such as a length that looks like metres."""
