import planepath as pp
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")

GRID_PATHS = [
    pp.Corner(),
    pp.Corner(wider=3, n_start=-5),
    pp.CornerAlternating(wider=2),
    pp.Diagonals(direction="up", x_start=-3, y_start=2),
    pp.PyramidRows(step=3, align="left", orient="rotate-90"),
    pp.PyramidSides(),
    pp.SquareSpiral(orient="flip-y"),
    pp.Szudzik(),
    pp.path("hex-spiral-skewed", wider=1),
    pp.path("m-peaks", n_start=0),
]


@pytest.fixture(params=GRID_PATHS, ids=repr, scope="session")
def path(request):
    return request.param
