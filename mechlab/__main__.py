import sys

from mechlab.cli import main

if __name__ == "__main__":  # a child process imports this module again
    sys.exit(main())
