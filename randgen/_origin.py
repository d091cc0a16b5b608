"""A place in an ARS stream, in a form that is cheap to send to another process."""

from dataclasses import dataclass

from randgen.bit_generators import ars
from randgen.generator import Generator

POSITIONS = 2**64
MAX_POSITIONS = 2**63 - 1  # in one call


@dataclass(frozen=True)
class Origin:
    """The first of a run of positions, with the key and the version of its stream."""

    version: int
    key: int
    position: int

    @classmethod
    def claim(cls, bit_generator: ars.ARS, count: int) -> "Origin":
        """Takes the next `count` positions."""
        return cls(ars.STREAM_VERSION, *bit_generator._take(count))

    def generator(self, offset: int = 0) -> Generator:
        """A generator `offset` positions on. It uses one thread, as whoever runs the tasks has its own."""
        if self.version != ars.STREAM_VERSION:
            raise RuntimeError(
                f"this task was made for stream version {self.version}, but the worker's randgen has stream "
                f"version {ars.STREAM_VERSION} and would draw other values: "
                "install the same randgen on the client and on every worker"
            )
        bit_generator = ars.ARS([self.key, self.position, offset])  # so that `spawn` differs by place
        place = {"key": self.key, "position": (self.position + offset) % POSITIONS}
        bit_generator.state = {"bit_generator": "ARS", "version": self.version, "state": place}
        return Generator(bit_generator, threads=1)
