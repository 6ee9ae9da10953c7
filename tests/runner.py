import subprocess
import sys
from importlib.util import find_spec


class PytestRunner:
    """Makes `manage.py test` run the same suite. A new process, because the tests have settings of their own."""

    def __init__(self, failfast=False, **_):
        self.options = ["-x"] if failfast else []

    def run_tests(self, labels):
        if not find_spec("pytest"):
            sys.exit("The tests need pytest. Run “python3 scripts/dev.py install” first.")
        return subprocess.call([sys.executable, "-m", "pytest", "--ds=tests.settings", *self.options, *labels])
