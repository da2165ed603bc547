"""The port against the numpy rewrite, and both against the thesis's equations."""

import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import mpmath
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hodge
from hodge.engines import make_cards, port
from hodge.formats.progress import Progress
from hodge.settings import Settings
from support import ARITHMETICS, CURRENTS, ENGINES, any_accuracy, bits, error, output_of

cases = st.fixed_dictionaries(
    {
        "half_length": st.floats(0.01, 10),
        "ratio": st.floats(5, 300),
        "current": st.sampled_from(CURRENTS),
        "outer": st.integers(1, 40),
        "stride": st.integers(1, 7),
    }
)


def both_traces(case, arithmetic):
    """From Trace itself, since hodge.trace would spend its time seeking a better grid."""
    card = make_cards(6.283185, [case["half_length"]], case["ratio"], arithmetic)[0]
    grid = case["outer"] * case["stride"], case["outer"]
    found = []
    for engine in ENGINES:
        try:
            found.append(hodge.Trace(card, Settings(case["current"], arithmetic, engine, *grid)))
        except hodge.ArithmeticFault as fault:
            found.append(str(fault))
    return found


@any_accuracy
@pytest.mark.parametrize("arithmetic", ["s360", "s370", "ieee32"])
@settings(max_examples=80)
@given(case=cases)
def test_every_intermediate_has_the_same_bits(arithmetic, case):
    fortran, numpy = both_traces(case, arithmetic)
    if isinstance(fortran, str):
        assert fortran == numpy
        return
    for name in fortran:
        assert bits(fortran[name]) == bits(numpy[name]), name


@any_accuracy
@pytest.mark.parametrize("arithmetic", ["s360", "s370", "ieee32"])
def test_the_engines_agree_at_the_ends_of_the_range(arithmetic):
    """Underflow, overflow and the sine's limit."""
    random = np.random.default_rng(1966)
    faults = 0
    for _ in range(120):
        case = {"half_length": 10 ** random.uniform(-24, 6), "ratio": 10 ** random.uniform(-8, 9)}
        case |= {"current": str(random.choice(CURRENTS)), "outer": 5, "stride": 2}
        fortran, numpy = both_traces(case, arithmetic)
        if isinstance(fortran, str):
            faults += 1
            assert fortran == numpy
        else:
            assert all(bits(fortran[name]) == bits(numpy[name]) for name in fortran), case
    assert 10 < faults < 115


@pytest.mark.parametrize("current", CURRENTS)
def test_ieee64_agrees_between_engines(current):
    # The operations are the same, but two libraries' sines may differ in the last bit, 2e-16.
    # The job magnifies that as it does ieee32's 6e-8, which becomes at most 1e-4: so 4e-13.
    fortran, numpy = (
        hodge.run(arithmetic="ieee64", current=current, engine=engine, lengths=19)
        for engine in ENGINES
    )
    assert error(numpy.impedance, fortran.impedance).max() < 1e-12
    assert numpy.half_length.tolist() == fortran.half_length.tolist()


@any_accuracy
@pytest.mark.parametrize("engine", ENGINES)
def test_the_kernel_is_equations_3_15_and_3_16(engine):
    trace = hodge.trace(0.35, 60, arithmetic="ieee64", engine=engine, inner=200, outer=10)
    with mpmath.workdps(40):
        k, a = mpmath.mpf(6.283185), mpmath.mpf(0.35) / 60

        def green(t):
            r = mpmath.hypot(t, a)
            return mpmath.expj(-k * r) / r

        for lag in (0, 1, 2, 7, 199, 200, 399):
            t = lag * mpmath.mpf(0.35) / 200
            r = mpmath.hypot(t, a)
            first = -k / r**2 + 3 * k * t**2 / r**4
            second = -(k**2) / r + (k**2 * t**2 + 1) / r**3 - 3 * t**2 / r**5
            f1 = mpmath.cos(k * r) * first + mpmath.sin(k * r) * second
            f2 = -mpmath.sin(k * r) * first + mpmath.cos(k * r) * second
            # Equation 3.9, from which the thesis derives them.
            field = -1j * (k**2 * green(t) + mpmath.diff(green, t, 2))
            found = complex(trace["RF"][lag], trace["CF"][lag])
            assert error(found, complex(f1, f2)) < 1e-13
            assert error(found, complex(field)) < 1e-13


@pytest.mark.parametrize("current", ["tai", "sin(x), h*h - z*z"])
@pytest.mark.parametrize("arithmetic", ARITHMETICS)
def test_a_fine_grids_parts_give_the_same_bits(arithmetic, current, monkeypatch):
    whole = hodge.trace(0.3, arithmetic=arithmetic, current=current)
    monkeypatch.setattr(port, "_POINTS_PER_CALL", 500 * 7)
    in_parts = hodge.trace(0.3, arithmetic=arithmetic, current=current)
    assert [name for name in whole if bits(whole[name]) != bits(in_parts[name])] == []


@any_accuracy
def test_threads_give_the_serial_bits():
    jobs = [(f"6.283185 0.0{n} {60 + n} 1", name) for n in range(6) for name in ARITHMETICS]

    def run(job):
        return bits(
            hodge.run(job[0], arithmetic=job[1], inner=1000, outer=100, lengths=6).reactions
        )

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(run, jobs)) == [run(job) for job in jobs]


def test_the_sums_release_the_gil():
    """With no forced switches, this thread runs on only if the worker lets go."""
    card, finished = np.array([6.25, 0.25, 74.0]), []
    job = Settings(engine="fortran", inner=2000, outer=1000)
    interval = sys.getswitchinterval()
    with ThreadPoolExecutor(1) as pool:
        sys.setswitchinterval(1000)
        try:
            pool.submit(lambda: finished.append(port.one_length(card, job, Progress(1))))
            ran_meanwhile = not finished
        finally:
            sys.setswitchinterval(interval)
    assert ran_meanwhile and finished


def test_the_rewrite_holds_no_array_of_inner_by_outer():
    tracemalloc.start()
    hodge.trace(0.25, arithmetic="ieee64", engine="numpy", inner=4000, outer=1000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 4000 * 1000 * 8 / 4


def test_the_rewrite_runs_without_the_port_and_a_run_needs_only_numpy():
    script = """
import sys
sys.modules.update(dict.fromkeys(["hodge.engines._port", "scipy", "matplotlib", "jinja2"]))
import hodge, hodge.engines.rewrite, hodge.job.loop
assert not [m for m in sys.modules if m.startswith(("hodge.antennas", "hodge.study", "hodge.cli"))]
print(hodge.run(lengths=5).impedance[4].real)
"""
    assert output_of(sys.executable, "-c", script).startswith("89.3487396")  # IBM's page
