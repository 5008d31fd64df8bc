"""A project as a whole has no limit but the machine's."""

from rulefold import pipeline


def test_running_out_of_memory_is_said_plainly(rules, monkeypatch):
    def exhausted(*_, **__):
        raise MemoryError

    monkeypatch.setattr(pipeline, "load_project", exhausted)
    assert "not enough memory" in rules.run("check", status=1).stderr
