import math
from itertools import pairwise

import pytest

from steampilot.solver.bracketing import bracket
from steampilot.solver.continuation import follow
from steampilot.solver.minpack import Monitor, Stopped, minimize, minimize_in_two_steps


def circle_and_line(unknowns):
    x, y = map(math.exp, unknowns)
    return [(x * x + y * y, 25), (4 * x, 3 * y)]


@pytest.mark.parametrize("method", [minimize, minimize_in_two_steps])
def test_it_finds_the_root_and_reports_each_step(method):
    seen = []
    monitor = Monitor(seen.append)
    attempt = method(circle_and_line, [0, 0], monitor)
    assert [math.exp(value) for value in attempt.unknowns] == pytest.approx([3, 4], rel=1e-9)
    assert seen[0].residuals == pytest.approx((2 * (2 - 25) / 27, 2 * (4 - 3) / 7))
    assert all(a.norm >= b.norm for a, b in pairwise(seen))
    assert seen[-1].norm < 1e-8


def test_stop_ends_it_before_the_next_evaluation():
    monitor = Monitor(stop=lambda: monitor.evaluations >= 3)
    with pytest.raises(Stopped):
        minimize(circle_and_line, [0, 0], monitor)
    assert monitor.evaluations == 3


def test_no_root_is_not_called_converged():
    attempt = minimize(lambda x: [(2 + x[0] ** 2, 1)], [1], Monitor())
    assert not attempt.converged
    assert attempt.norm == pytest.approx(2 / 3, rel=1e-3)


def test_continuation_reaches_a_root_that_a_direct_solve_cannot_see():
    def equations_at(share):
        return lambda x: [(2 + math.tanh(x[0] - 60 * share), 2)]

    assert not minimize(equations_at(1), [0], Monitor()).converged
    assert follow(equations_at, lambda _share: [0], Monitor()).unknowns == pytest.approx((60,))


def test_bracketing_gets_past_a_hump():
    def humped(x):
        return [(math.exp((x[0] ** 3 - 3 * x[0] - 3) / 10), 1), (math.exp(x[1]), math.exp(x[0]))]

    assert not minimize(humped, [-1.1, -1.1], Monitor()).converged
    assert bracket(humped, [-1.1, -1.1], 0, Monitor()).unknowns == pytest.approx((2.1038034, 2.1038034))
