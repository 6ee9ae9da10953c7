"""gunicorn's settings. WEB_CONCURRENCY sets the number of processes, and PORT the port."""

import os

bind = f"0.0.0.0:{os.environ.get('PORT', '8000')}"
workers = int(os.environ.get("WEB_CONCURRENCY", "2"))
threads = 4
keepalive = 75  # longer than a proxy's, which would otherwise send into a connection that is closing
preload_app = bool(os.environ.get("REDIS_URL"))
