"""How one length's time and memory grow with the grid, in both engines."""

import subprocess
import sys

GRIDS = ((500, 50), (2000, 200), (5000, 500), (20000, 200), (20000, 2000))

# In a process of its own, since a peak of memory never falls. A small job first loads the code.
MEASURE = """
import resource, sys, time, hodge
def peak():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
def run(inner, outer):
    start = time.perf_counter()
    hodge.run("6.283185 0.2 74.2 1", engine=sys.argv[1], arithmetic=sys.argv[2],
              inner=inner, outer=outer, lengths=1)
    return time.perf_counter() - start
run(200, 50)
before = peak()
inner, outer = map(int, sys.argv[3:])
print(min(run(inner, outer) for _ in range(1 if inner > 5000 else 3)), peak() - before)
"""


def cell(engine: str, arithmetic: str, inner: int, outer: int) -> str:
    command = [sys.executable, "-W", "ignore", "-c", MEASURE, engine, arithmetic]
    output = subprocess.check_output([*command, str(inner), str(outer)])
    seconds, kilobytes = map(float, output.split())
    return f"{1e9 * seconds / (inner * outer):.1f} ns, {kilobytes / 1024:.1f} MB"


def main() -> None:
    kinds = [(engine, name) for engine in ("fortran", "numpy") for name in ("ieee32", "s360")]
    print("\n| Grid |", *(f"{engine} `{name}` |" for engine, name in kinds))
    print("|---|" + "--:|" * len(kinds))
    for inner, outer in GRIDS:
        print(f"| {inner}/{outer} |", *(f"{cell(*kind, inner, outer)} |" for kind in kinds))


if __name__ == "__main__":
    main()
