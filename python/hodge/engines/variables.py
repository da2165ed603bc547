"""The listing's variables, stage by stage, in the order in which they are computed."""

CARD = ("TOPI", "H1", "RATIO")
STEPS = ("D", "DZ2", "DZ1", "DZDZ", "TOPI2", "D2")
CURRENT_TABLE = ("SN", "CS")
KERNEL = (
    *("ZMZ2", "DIST2", "DIST", "A1", "A2", "A3", "A4", "A5"),
    *("TERM2", "TERM1", "TOPIS", "COSR", "SINR", "RF", "CF"),
)
MULTIPLIERS = ("XMMULT", "XNMULT")
ROW_SUMS = ("RUMN", "CUMN", "RVMN", "CVMN")
REACTIONS = ("RUM", "CUM", "RUN", "CUN", "RVM", "CVM", "RVN", "CVN")
FEED = ("FIU", "FIV", "FIVIM", "FIUIM", "FIVIN", "FIUIN")
IMPEDANCE = (
    *("RNUM1", "CNUM1", "RNUM2", "CNUM2", "RNUM", "CNUM", "RDEN", "CDEN", "RDEN2", "CDEN2"),
    *("DENOM", "B1", "RRRR", "B2", "COMPL", "FACTOR", "RESIST", "REACT"),
)

STAGES = {
    "Card and steps": CARD + STEPS,
    "Trial currents": CURRENT_TABLE,
    "Kernel": KERNEL,
    "Rows": MULTIPLIERS + ROW_SUMS,
    "Reactions": REACTIONS,
    "Feed": FEED,
    "Impedance": IMPEDANCE,
}
ALL = tuple(name for names in STAGES.values() for name in names)
TABLES = CURRENT_TABLE + KERNEL + MULTIPLIERS + ROW_SUMS
# What an engine returns for each length. A fault anywhere shows in one of these.
OUTCOME = REACTIONS + FEED + IMPEDANCE


def label(name: str, position: int) -> str:
    """RF(1) for position 0 of a table, as FORTRAN counts; the bare name for a scalar."""
    return f"{name}({position + 1})" if name in TABLES else name
