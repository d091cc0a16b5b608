"""Samplers for the user's own law: built once, sampled often."""

from randgen.samplers._base import Sampler
from randgen.samplers._profile import Profile, profile
from randgen.samplers.alias import AliasTable

__all__ = [
    "AliasTable",
    "Profile",
    "Sampler",
    "profile",
]
