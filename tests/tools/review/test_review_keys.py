import keyed_book


def test_a_changed_key_or_picture_file_is_reviewed(repo):
    keyed_book.write(repo).commit()
    assert "####" not in repo.review()
    repo.edit("kind: note", "kind: rule")
    repo.edit("2021-06-30", "2021-07-31", "market/rulebook.yaml")
    (repo.folder / "market/pictures/old quay.png").write_bytes(keyed_book.NEW)
    review = repo.review()
    assert "<del>Note, not binding.</del>" in review and "<ins>\\[Picture old quay.png" in review
    assert "complete_through was “2021-06-30”, and is now “2021-07-31”" in review
