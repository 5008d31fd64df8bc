"""The npm package's version, which sorts among others as the Python package's does."""

from __future__ import annotations

import re

from rulefold.diagnostics import Fault

# The form that schema/project.json allows.
_PYTHON = re.compile(
    r"(?:(?P<epoch>\d+)!)?(?P<release>\d+(?:\.\d+)*)(?:(?P<phase>a|b|rc)(?P<pre>\d+))?"
    r"(?:\.post(?P<post>\d+))?(?:\.dev(?P<dev>\d+))?(?P<local>\+.+)?"
)
_EPOCH = 10**12
_LARGEST_NUMBER = 2**53 - 1
_LONGEST = 256


def semver(version: str) -> str:
    """SemVer has three numbers, so all else goes in the pre-release, in words chosen for their order:

    `0.dev` < `a` < `b` < `rc` < `release` < `revision` (a post-release) < `sub` (a further number).
    """
    parts = _PYTHON.fullmatch(version)
    assert parts
    major, minor, patch, *further = _numbers(parts["release"])
    major += int(parts["epoch"] or 0) * _EPOCH
    tail = [f"sub.{number}" for number in further]
    tail += [f"{parts['phase']}.{int(parts['pre'])}"] if parts["phase"] else []
    tail += [f"revision.{int(parts['post'])}"] if parts["post"] else []
    tail.append(f"0.dev.{int(parts['dev'])}" if parts["dev"] else "release")
    if tail[0].startswith(("revision", "sub")):
        # Between one patch and the next there are only the next one's pre-releases.
        patch, tail = patch + 1, ["0.0", *tail]
    pre_release = "" if tail == ["release"] else f"-{'.'.join(tail)}"
    written = f"{major}.{minor}.{patch}{pre_release}{parts['local'] or ''}"
    if max(major, minor, patch) > _LARGEST_NUMBER or len(written) > _LONGEST:
        hint = "Keep each number to 15 digits, and the whole version short."
        raise Fault("bad-value", f"The version {version} is too long for the JavaScript package.", None, hint)
    return written


def _numbers(release: str) -> list[int]:
    """At least three. A date with more numbers after it becomes one, so that the default version is a full release."""
    numbers = [int(each) for each in release.split(".")]
    match numbers:
        case [year, month, day, *rest] if rest and 1000 <= year <= 9999 and month <= 12 and day <= 31:
            numbers = [year * 10_000 + month * 100 + day, *rest]
    while numbers and not numbers[-1]:
        numbers.pop()
    return numbers + [0] * (3 - len(numbers))
