"""Growing networks. Read `attachment.py` first: it is the rule, in a dozen lines.

attachment.py  which existing nodes the links go to
schedule.py    what does not depend on the graph: each link's weight, and the step that it belongs to
run.py         `grow`, which does both for a chunk of links at a time
fast/          the first again, for speed
ensembles.py   `ensemble`, which measures many networks
growers.py     a user's own simulator, in place of a `Model`
seeds.py       from a seed to independent random streams
limits.py      how large a network fits in memory
"""

from .ensembles import ensemble
from .run import grow

__all__ = ["ensemble", "grow"]
