"""Finds where a contagion started, from a network and one snapshot of who was reached.

The work is done by the ``patient-zero`` command that this package carries. Each of its options is a keyword here,
with ``_`` for ``-``: ``--false-alarms 0.01`` is ``false_alarms=0.01``.
"""

from ._calls import evaluate, locate, simulate
from ._errors import InputError, PatientZeroError, PatientZeroWarning
from ._results import Candidate, Case, CredibleSet, Evaluation, LocateResult, MethodAccuracy, Outbreak, Record

__all__ = [
    "Candidate",
    "Case",
    "CredibleSet",
    "Evaluation",
    "InputError",
    "LocateResult",
    "MethodAccuracy",
    "Outbreak",
    "PatientZeroError",
    "PatientZeroWarning",
    "Record",
    "evaluate",
    "locate",
    "simulate",
]
