"""A container's health check: python -m mechlab.probe web | worker"""

import os
import sys
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

PULSE = "pulse"  # a file in the data folder, which a worker and the sweep touch while they run
_SILENCE = 90  # seconds


def is_well(kind: str) -> bool:
    try:
        if kind == "web":
            return bool(
                build_opener(ProxyHandler({})).open(
                    f"http://127.0.0.1:{os.environ.get('PORT', '8000')}/readyz", timeout=5
                )
            )
        return time.time() - (Path(os.environ["MECHLAB_DATA"]) / PULSE).stat().st_mtime < _SILENCE
    except OSError:
        return False


if __name__ == "__main__":
    sys.exit(not is_well(sys.argv[1]))
