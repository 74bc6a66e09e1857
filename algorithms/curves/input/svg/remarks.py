"""The notes on where the reading of a file departs from its geometry, or from its picture."""

_MOST_NAMED = 4
_MOST_FEATURES = 12


class Remarks:
    """Gathers the remarks of each kind into one note, so that a large file has few notes."""

    def __init__(self) -> None:
        #: Notes that stand as they are, such as those on rounding.
        self.plain: list[str] = []
        self._subjects: dict[str, dict[str, None]] = {}
        self._features: set[str] = set()

    def add(self, remark: str, subject: str) -> None:
        """Record that a remark holds for an element."""
        self._subjects.setdefault(remark, {})[subject] = None

    def pass_over(self, feature: str) -> None:
        """Record something that a renderer would heed, and that the reading does not."""
        self._features.add(feature)

    def notes(self) -> list[str]:
        """The notes, each of them once."""
        notes = list(dict.fromkeys(self.plain))
        for remark, subjects in self._subjects.items():
            notes.append(f"{remark}: {_listed(list(subjects), '; ', _MOST_NAMED)}")
        if self._features:
            # The short names, such as clip-path, must not be crowded out by quoted selectors and values.
            features = sorted(self._features, key=lambda feature: (" " in feature, feature))
            notes.append(f"passed over: {_listed(features, ', ', _MOST_FEATURES)}")
        return notes


def _listed(items: list[str], separator: str, most: int) -> str:
    rest = [f"and {len(items) - most:,} more"] if len(items) > most else []
    return separator.join(items[:most] + rest)
