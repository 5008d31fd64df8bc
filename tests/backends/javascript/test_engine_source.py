"""The hand-written engine is well typed, and keeps to what lets its files be joined into one script."""

import re
from collections import Counter

from javascript_engine import ENGINE
from rulefold.backends.javascript.engine_files import engine_modules


def test_the_types_check_with_no_more_than_the_language_of_2022(tsc):
    options = "--allowJs --checkJs --noEmit --noUnusedLocals --module nodenext --target es2022 --lib es2022"
    tsc(*options.split(), *engine_modules(), cwd=ENGINE)


def test_no_two_files_share_a_top_level_name():
    """In one script, a second function of a name would silently replace the first."""
    declaration = re.compile(r"^(?:export )?(?:const|let|class|function\*?) (\w+)", re.MULTILINE)
    names = Counter(name for text in engine_modules().values() for name in declaration.findall(text))
    assert "openBook" in names and [name for name, count in names.items() if count > 1] == []
