"""What the engines ask of the four arithmetics."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import hodge
from hodge.arithmetic.machines import MACHINES, faults_as_nan
from hodge.s360 import Float
from support import ARITHMETICS


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_a_single_number_keeps_its_type_and_has_no_axis(arithmetic):
    machine = MACHINES[arithmetic]
    x = machine.number(0.7)
    functions = machine.sin, machine.cos, machine.sqrt, machine.exp, machine.log
    for result in (x * x + x, machine.power(x, x), *(function(x) for function in functions)):
        assert (type(result), result.shape) == (type(x), ())


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("columns", [1, 30])
def test_a_fault_spreads_when_asked_to(arithmetic, columns):
    machine = MACHINES[arithmetic]
    with faults_as_nan():
        one, zero, nan = machine.number([1, 0, np.nan])
        functions = machine.sin, machine.cos, machine.sqrt, machine.exp, machine.log
        faults = [one / zero, machine.sqrt(-one), *(function(nan) for function in functions)]
        for fault in faults:
            terms = np.stack([one, fault, one])[:, np.newaxis] * machine.number(np.ones(columns))
            finite = np.isfinite(np.asarray(np.cumsum(terms, axis=0), np.float64))
            assert finite.T.tolist() == [[True, False, False]] * columns


def test_faults_are_raised_in_other_threads_and_afterwards():
    with faults_as_nan(), ThreadPoolExecutor() as pool:
        assert isinstance(pool.submit(lambda: Float(1) / 0).exception(), hodge.ArithmeticFault)
    with pytest.raises(hodge.ArithmeticFault):
        Float(1) / 0
