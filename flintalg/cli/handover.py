"""How the child process hands its answer over before it writes files, so that no limit or crash loses it."""

import os
import pickle
from contextlib import suppress
from selectors import EVENT_READ, DefaultSelector


class Handover:
    """A pipe for one text, from a forked child to its parent. It is made before the fork."""

    def __init__(self) -> None:
        #: What the parent has received.
        self.answer = ""
        reading, writing = os.pipe()
        self._reader, self._writer = os.fdopen(reading, "rb"), os.fdopen(writing, "wb")

    def send(self, answer: str) -> None:
        """In the child. A long answer waits for the parent."""
        pickle.dump(answer, self._writer)
        self._writer.flush()

    def receive(self) -> None:
        """In the parent: take the answer, if it is on its way."""
        self._writer.close()  # With the parent's copy open, a child's death would not end the reading.
        with suppress(EOFError, OSError, pickle.UnpicklingError), DefaultSelector() as selector:
            selector.register(self._reader, EVENT_READ)
            if selector.select(0):
                self.answer = pickle.load(self._reader)

    def close(self) -> None:
        """In the parent, when the child has ended."""
        self.receive()
        self._reader.close()
