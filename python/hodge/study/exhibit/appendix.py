"""What follows the program in the last scene: the figures and the thesis's claims."""

import base64
from functools import partial
from typing import Any

from ...formats.progress import in_steps
from ..claims import measure_claims
from ..figures import FIGURES
from ..figures.drawing import Drawing
from ..figures.stationary import STATIONARY
from ..figures.why_it_matters import WHY_IT_MATTERS
from ..scale import SCALE


def facts() -> dict[str, Any]:
    """The images, ready to embed, and the claims with their verdicts."""
    # Scenes 4 and 5 have shown what that one does.
    drawings = [drawing for drawing in FIGURES if drawing is not WHY_IT_MATTERS]
    return {
        "figures": in_steps([partial(_embedded, drawing) for drawing in drawings]),
        "stationary": _embedded(STATIONARY),
        "claims": measure_claims(),
        "scale": SCALE,
    }


def _embedded(drawing: Drawing) -> dict[str, str]:
    image = base64.b64encode(drawing.image("svg")).decode()
    return {"description": drawing.description, "url": f"data:image/svg+xml;base64,{image}"}
