from harpseal.validation.warren_1991 import COMPARISON


def test_every_figure_rounds_to_the_printed_one_or_has_a_reason():
    checks = COMPARISON.compute(1)
    assert [check.agrees for check in checks] == [not check.reason for check in checks]
    assert sum(check.agrees for check in checks) == 14
