"""Says what this computer can do at once."""

import os


def cores() -> int:
    """Give the number of threads that can compute at once."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
