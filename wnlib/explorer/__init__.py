"""The live figure's Python half. Start with `widget.py`.

The figure is drawn by the TypeScript in web/explorer, which asks for networks and curves. In a notebook,
`engine.py` answers. A built page has no Python, so there a *twin* of it in TypeScript does.
"""

from .widget import explore

__all__ = ["explore"]
