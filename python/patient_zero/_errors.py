"""What the package raises and warns with."""


class PatientZeroError(RuntimeError):
    """The command failed."""


class InputError(PatientZeroError, ValueError):
    """The data or the options are wrong. The message names the cause."""


class PatientZeroWarning(UserWarning):
    """A reason to doubt an answer."""
