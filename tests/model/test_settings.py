import math
from types import SimpleNamespace

import pytest

from mathkg.model.errors import UsageError
from mathkg.model.settings import require_above_zero, require_at_least


@pytest.mark.parametrize("value", [-1, math.nan, math.inf])
def test_a_number_out_of_range_is_refused_by_its_flag(value):
    settings = SimpleNamespace(fine=1, some_wait=value)
    with pytest.raises(UsageError, match=r"--some-wait .* at least 0"):
        require_at_least(0, settings, "fine", "some_wait")
    with pytest.raises(UsageError, match=r"--some-wait .* above 0"):
        require_above_zero(settings, "fine", "some_wait")
