"""Each member's shape is an entry of its own in the cache."""

import pytest

from flintalg import atlas
from flintalg.algorithms.families import cells


def test_a_run_that_dies_keeps_the_shapes_that_it_had(tmp_path, monkeypatch):
    family, swept, shape_of = "x^2 + y^2 = a(a - 1)(a - 2)", [], cells.shape_of

    def dying_once(definition, value, **options):
        swept.append(str(value))
        if swept.count("2") == 1 and value == 2:
            raise KeyboardInterrupt
        return shape_of(definition, value, **options)

    monkeypatch.setattr(cells, "shape_of", dying_once)
    with pytest.raises(KeyboardInterrupt):
        atlas(family, cache=tmp_path)
    assert [cell.shape.type for cell in atlas(family, cache=tmp_path).cells[1::2]] == [".", ".", "."]
    assert [swept.count(value) for value in "012"] == [1, 1, 2]
