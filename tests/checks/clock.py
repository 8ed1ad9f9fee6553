"""A stand-in for `time`, so that no test of the watchdog rests on the machine's speed."""

import math

from fluidlib.checks import watchdog

STEP = 5e-6  # seconds that one traced step of Python is taken to need


class Clock:
    """Time passes with each step that is watched, or, once `by_hand`, by `work` and `sleep`."""

    def __init__(self, has_threads):
        self.wall = self.used = 0.0
        self.has_threads, self.by_hand = has_threads, False

    def _run_on(self, seconds):
        if not self.by_hand:
            self.wall += seconds
            self.used += seconds

    def monotonic(self):
        self._run_on(STEP)
        return self.wall

    def process_time(self):
        """Each look reads this once, and with threads there is a look in each interval."""
        self._run_on(watchdog.INTERVAL * self.has_threads)
        return self.used

    time = monotonic

    def sleep(self, seconds):
        self.work(0, waiting=seconds)

    def work(self, seconds, waiting=0):
        """Use the processor, and wait besides. The watchdog gets the knocks that fall due."""
        parts = math.ceil((seconds + waiting) / watchdog.INTERVAL)
        for _ in range(parts):
            before = self.wall
            self.used += seconds / parts
            self.wall += (seconds + waiting) / parts
            if self.has_threads and before // watchdog.INTERVAL < self.wall // watchdog.INTERVAL:
                watchdog._knock()()
