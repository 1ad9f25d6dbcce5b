"""Run numbered shards of work on local cores or on a Dask cluster, with checkpoints.

`sweep` takes a function of a shard's number and yields its results in order, whichever worker
finishes first. Each finished shard can be recorded, so that a run that was stopped resumes.
"""

from reliasym.sweeps.checkpoints import Directory
from reliasym.sweeps.executors import connected
from reliasym.sweeps.memory import shared, sharing
from reliasym.sweeps.runner import Progress, sweep

__all__ = ["Directory", "Progress", "connected", "shared", "sharing", "sweep"]
