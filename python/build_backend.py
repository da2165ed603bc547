"""meson-python's build backend, less the one kind of install that cannot work."""

from typing import NoReturn

from mesonpy import (  # noqa: F401
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)


def get_requires_for_build_editable(config_settings: object = None) -> NoReturn:
    """Installers ask this only for an isolated build, whose tools they then throw away."""
    raise SystemExit(
        "An editable hodge rebuilds itself on import, so it needs its build tools to stay. Run:\n"
        "    pip install meson-python ninja numpy\n"
        "    pip install --no-build-isolation -e ."
    )
