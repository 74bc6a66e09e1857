"""The classical curves and families, by name. `entries.Classic` says what an entry states."""

from . import conics, cubics, higher, quartics, two_parameters

CATALOGUE = {
    classic.name: classic
    for chapter in (conics, cubics, quartics, higher, two_parameters)
    for classic in chapter.ENTRIES
}
