import subprocess
import sys


class PytestRunner:
    """Makes `manage.py test` run the same suite. A new process, because the tests have settings of their own."""

    def __init__(self, failfast=False, **_):
        self.options = ["-x"] if failfast else []

    def run_tests(self, labels):
        return subprocess.call([sys.executable, "-m", "pytest", "--ds=tests.settings", *self.options, *labels])
