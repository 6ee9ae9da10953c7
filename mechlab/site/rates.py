import time
from collections import Counter


class Rates:
    """Requests in this minute, in this process. A shared count would cost every request a write."""

    def __init__(self) -> None:
        self.minute, self.counts = 0, Counter[int]()

    def allows(self, who: str, most: int) -> bool:
        if (minute := int(time.monotonic() // 60)) != self.minute:
            self.minute, self.counts = minute, Counter()
        self.counts[hash(who)] += 1
        return self.counts[hash(who)] <= most
