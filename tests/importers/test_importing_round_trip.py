"""An annexure of text changes imports as a circular that folds to the same text."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from kit import Rules

WORDS = [
    "a",
    "Broker",
    "pays",
    "(a)",
    "Rule 9",
    "No change",
    "RM5",
    "10%",
    "x: y",
    "#1",
    "{{z}}",
    "“so”",
    "FEES",
    "end.",
]
sentences = st.lists(st.sampled_from([*WORDS, "[[Rule 1]]"]), min_size=1, max_size=8).map(" ".join)
texts = st.lists(sentences, min_size=1, max_size=3).map("\n\n".join)
fates = st.sampled_from(["amend", "delete", "insert", "move"])


@settings(max_examples=15, phases=[Phase.generate])
@given(st.lists(st.tuples(texts, texts, fates), min_size=1, max_size=4))
def test_an_annexure_folds_to_the_text_of_its_circular(provisions):
    with TemporaryDirectory() as folder:
        rules = Rules(Path(folder))
        rules.base("label: Rule 1\ntext: First words.")
        changes = [{"amend": "Rule 1", "amended": {"text": "Second words."}}]
        for number, (old, new, fate) in enumerate(provisions, 2):
            label = f"Rule {number}"
            rules.base(json.dumps({"label": label, "text": old}), str(number))
            changes.append(
                {
                    "amend": {"amend": label, "amended": {"text": new}},
                    "delete": {"delete": label},
                    "insert": {"insert": {"label": f"{label}A", "text": new}, "after": label},
                    "move": {"move": label, "to": f"{label}0", "before": "Rule 1"},
                }[fate]
            )
        file = rules.circular("\n".join(f"- {json.dumps(change)}" for change in changes))
        expected = rules.run("show", "--on", "2021-02-01").stdout
        rules.run("annexure", "1/2021", "--out", "a.docx")
        file.unlink()
        done = rules.run("import", "a.docx", "--circular", "1/2021", "--effective", "2021-02-01")
        draft = rules.root / done.stdout.strip()
        draft.write_text(draft.read_text(encoding="utf-8").replace("draft: true", ""), encoding="utf-8")
        assert rules.run("show", "--on", "2021-02-01").stdout == expected
