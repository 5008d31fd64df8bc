import re
from itertools import pairwise, product

import pytest
from packaging.version import Version

from rulefold.backends.javascript.semver import semver
from rulefold.diagnostics import Fault

NUMBER = "(0|[1-9][0-9]*)"
VALID = re.compile(rf"{NUMBER}\.{NUMBER}\.{NUMBER}(-({NUMBER}|[a-z]+)(\.({NUMBER}|[a-z]+))*)?")


def precedence(version):
    """A release follows its pre-releases, in which numbers come before words."""
    assert VALID.fullmatch(version), version
    release, _, pre = version.partition("-")
    words = [(0, int(word), "") if word.isdigit() else (1, 0, word) for word in pre.split(".")]
    return [int(number) for number in release.split(".")], not pre, words


@pytest.mark.parametrize(
    ("python", "npm"),
    [
        ("5", "5.0.0"),
        ("1.04", "1.4.0"),
        ("2024.3.1", "2024.3.1"),
        ("2018.8.27.8.405131977", "20180827.8.405131977"),
        ("2020.1.1.0.0", "20200101.0.0"),
        ("1.4.dev0+abc.01", "1.4.0-0.dev.0+abc.01"),
        ("2.0rc1", "2.0.0-rc.1.release"),
    ],
)
def test_a_version_is_kept_where_it_can_be(python, npm):
    assert semver(python) == npm


@pytest.mark.parametrize(
    "releases",
    [
        [
            "0",
            "1",
            "1.0.0.0",
            "1.0.0.1",
            "1.0.0.0.5",
            "1.0.0.1.2",
            "1.0.0.10",
            "1.0.1",
            "1.9",
            "1.10",
            "2024.3.1",
            "1!0",
        ],
        ["2018.8.27.8.405131977", "2018.8.27.9.3", "2018.8.27.10.0", "2018.10.1.10.2", "2019.1.1.2", "2019.1.1.2.0.1"],
    ],
)
def test_versions_sort_as_they_do_in_python(releases):
    endings = product(["", "a0", "a2", "b1", "rc1", "rc10"], ["", ".post0", ".post3"], ["", ".dev0", ".dev11"])
    versions = sorted(map("".join, product(releases, map("".join, endings))), key=Version)
    for lower, higher in pairwise(versions):
        one, other = precedence(semver(lower)), precedence(semver(higher))
        assert one == other if Version(lower) == Version(higher) else one < other, (lower, higher)


def test_a_number_that_npm_cannot_hold_is_refused():
    with pytest.raises(Fault, match="too long for the JavaScript package"):
        semver("1.9007199254740992")
