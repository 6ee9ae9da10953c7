import os
from collections.abc import Sequence


def run(arguments: Sequence[str], program: str = "mechlab manage") -> None:
    from django.core.management import execute_from_command_line

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mechlab.site.settings")
    execute_from_command_line([program, *arguments])
