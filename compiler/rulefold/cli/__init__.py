"""The `rulefold` command. Takes arguments; gives output and an exit status. A library call does each job.

Each command is the function of its name in the module of its name. May import any stage, but does so inside the
command that needs it, so that `--help` is quick.
"""

from rulefold.cli.group import main

__all__ = ["main"]
