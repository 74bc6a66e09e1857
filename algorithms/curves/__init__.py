"""What a curve or a family is, and the rules for reading one."""

from .kinds import Parametrization  # noqa: F401 (pickles of format 1 look for it here)
