"""What this process is doing, posted where a supervising process can read it during a FLINT call."""

from mmap import mmap

_SIZE = 512
_stack: list[str] = []
_board: mmap | None = None


def new_board() -> mmap:
    """Memory that a forked child shares with its parent."""
    return mmap(-1, _SIZE)


def post_to(board: mmap | None) -> None:
    """From now on, post to this board, or nowhere."""
    global _board
    _board = board
    _stack.clear()


def is_watched() -> bool:
    """Whether this process is a supervised child."""
    return _board is not None


def read(board: mmap) -> str:
    """The steps under way, outermost first; empty between them."""
    return board[:].partition(b"\0")[0].decode(errors="ignore")


class doing:
    """Name the step under way in a block, for the progress line and for the message of a limit."""

    def __init__(self, step: str) -> None:
        self._step = step

    def __enter__(self) -> None:
        _stack.append(self._step)
        _post()

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> None:
        if isinstance(error, MemoryError):
            error.args = error.args or (" > ".join(_stack),)
        _stack.pop()
        _post()


def _post() -> None:
    if _board is not None:
        _board[:] = " > ".join(_stack).encode(errors="replace")[-_SIZE:].ljust(_SIZE, b"\0")
