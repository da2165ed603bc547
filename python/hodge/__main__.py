"""python -m hodge, which is the hodge command."""

from .cli import main

raise SystemExit(main())
