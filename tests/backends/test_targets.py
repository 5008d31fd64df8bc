"""A row in the list of targets is all that the pipeline needs of a back end."""

from contextlib import nullcontext

import pytest

from rulefold import pipeline, verify
from rulefold.backends.targets import TARGETS, Target
from rulefold.diagnostics import Report


@pytest.fixture
def build_with(rules, monkeypatch):
    rules.define("fees.flat: 5")
    rules.write("market/examples/all.yaml", "- {name: Flat, on: 2020-06-01, call: fees.flat, expect: 5}")

    def build(text):
        def load(project, files):
            return nullcontext(lambda program, name, given, on: int(files["answer.txt"]))

        targets = (*TARGETS, Target("plain", lambda build: {"answer.txt": text}, load))
        for module in (pipeline, verify):
            monkeypatch.setattr(module, "TARGETS", targets)
        return pipeline.build_files(rules.folder, report := Report()), list(report)

    return build


def test_a_new_target_is_emitted_in_its_own_folder(build_with):
    files, faults = build_with("5")
    assert (files["plain/answer.txt"], faults) == ("5", [])


def test_a_new_target_must_pass_the_examples(build_with):
    files, [fault] = build_with("6")
    assert (files, fault.code) == (None, "compiler-fault")
    assert "in plain/ gives 6" in fault.message
