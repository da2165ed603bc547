"""Start here: for the 22 lengths, the Fortran's single precision equals the numpy rewrite's."""

import pytest

import hodge


@pytest.mark.parametrize("arithmetic", ["s360", "ieee32"])
def test_the_fortran_port_equals_the_numpy_rewrite(arithmetic):
    fortran = hodge.run(arithmetic=arithmetic, engine="fortran")
    numpy = hodge.run(arithmetic=arithmetic, engine="numpy")
    assert len(fortran.impedance) == 22
    assert fortran.impedance.tobytes() == numpy.impedance.tobytes()
    assert fortran.reactions.tobytes() == numpy.reactions.tobytes()
