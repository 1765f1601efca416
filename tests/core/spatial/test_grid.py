import numpy as np
import pytest
from shapely import wkb
from shapely.geometry import Point, box

from climabr.core.maps.contours import contours
from climabr.core.spatial.grid import Grid
from climabr.core.spatial.shapes import touched_cells

TRANSFORM = (0, 10, 0, 100, 0, -10)


@pytest.mark.parametrize("seed", range(5))
def test_the_touched_cells_are_those_that_meet_the_shapes(seed):
    centres = np.random.default_rng(seed).uniform(25, 75, (3, 2))
    rings = [Point(centre).buffer(22).difference(Point(centre).buffer(19)) for centre in centres]
    for (row, column), touched in np.ndenumerate(touched_cells(rings, TRANSFORM, 10, 10)):
        cell = box(10 * column, 90 - 10 * row, 10 * column + 10, 100 - 10 * row)
        assert touched == any(ring.intersects(cell) for ring in rings)


def test_a_slope_has_straight_contours_from_edge_to_edge():
    grid = Grid("EPSG:32723", TRANSFORM, np.ones((10, 10), bool))
    lines = contours(grid, grid.points()[0])
    assert [value for value, _ in lines] == list(range(10, 100, 10))
    for value, line in lines:
        assert wkb.loads(line).bounds == pytest.approx((value, 0, value, 100))
