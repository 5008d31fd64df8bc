"""Reads the rules of a commit into memory, with Git commands that write nothing to the repository."""

import os
import subprocess
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from rulefold.diagnostics import Fault

_MAX_DEPTH = 3  # BOOK/base/FILE. This also ends a circle of links.
_LINK, _SUBMODULE = "120000", "160000"


class Commit:
    """The commit that `ref` names, in the repository that holds the rules folder."""

    def __init__(self, rules: Path, ref: str) -> None:
        self.ref, self._rules = ref, rules
        found = self._git("rev-parse", "--is-inside-work-tree", "--show-prefix")
        inside, _, prefix = os.fsdecode(found.stdout).partition("\n")
        if found.returncode or inside != "true":
            hint = f"A review compares the rules with a commit. {_git_message(found)}".strip()
            raise Fault("no-repository", f"{rules} is not in a git repository that can be read.", None, hint)
        self.folder = prefix.removesuffix("\n")
        """From the top of the repository, with a final slash unless it is the top."""
        self.id = self._verified(f"{self._verified(ref)}^{{commit}}")

    def read_rules(self) -> dict[str, bytes] | None:
        """The YAML files and pictures, by their paths in the rules folder. None if the commit has no project there."""
        tree = self._follow(self.folder.removesuffix("/"))
        files = dict(self._files(tree[0], ())) if tree and tree[1] == "tree" else {}
        if not any(len(parts) == 1 and PurePosixPath(parts[0]).stem.casefold() == "rulefold" for parts in files):
            return None
        return dict(zip(map("/".join, files), self._blobs(list(files.values())), strict=True))

    def _verified(self, name: str) -> str:
        found = None if name.startswith(("-", "^")) else self._git("rev-parse", "--verify", "--quiet", name)
        if found is None or found.returncode:
            hint = "Name a branch, tag or commit, such as HEAD or origin/main. A shallow clone must fetch it first."
            raise Fault("unknown-ref", f"This repository has no commit called '{self.ref}'.", None, hint)
        return found.stdout.decode().strip()

    def _files(self, tree: str, above: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], str]]:
        for entry in self._read("ls-tree", "-r", "-z", "--full-tree", tree).split(b"\0")[:-1]:
            about, _, path = os.fsdecode(entry).partition("\t")
            mode, kind, name = about.split()
            parts = (*above, *path.split("/"))
            # The loader skips hidden names, and `..` is one.
            if len(parts) > _MAX_DEPTH or any(not part or part.startswith(".") for part in parts):
                continue
            suffix = PurePosixPath(path).suffix.casefold()
            is_read = suffix in (".yaml", ".yml") or parts[1:-1] == ("pictures",)
            if mode in (_LINK, _SUBMODULE):
                whole = self.folder + "/".join(parts)
                target = self._follow(whole) if mode == _LINK else None
                if target is None and (is_read or not suffix):
                    message = f"At {self.ref}, {whole} is a submodule, or a link to nothing that the commit holds."
                    raise Fault("unreadable-ref", message, None, "Keep the rules in the repository itself.")
                name, kind = target or ("", "")
            if kind == "tree":
                yield from self._files(name, parts)
            elif kind == "blob" and is_read:
                yield parts, name

    def _follow(self, path: str) -> tuple[str, str] | None:
        """The object and its kind. Git follows links within the commit, and never onto the disk."""
        if "\n" in path:
            raise Fault("unreadable-ref", f"The path {path!r} has a line break in it.", None, "Rename it.")
        asked = os.fsencode(f"{self.id}:{path}\n")
        answer = self._read(
            "cat-file", "--batch-check=found %(objectname) %(objecttype)", "--follow-symlinks", stdin=asked
        )
        first, *others = os.fsdecode(answer).split()
        return (others[0], others[1]) if first == "found" else None

    def _blobs(self, names: list[str]) -> Iterator[bytes]:
        stream, at = self._read("cat-file", "--batch", stdin="".join(f"{name}\n" for name in names).encode()), 0
        for _ in names:
            start = stream.index(b"\n", at) + 1
            size = stream[at:start].split()[-1]
            if not size.isdigit():
                raise self._unreadable("This clone lacks some of its files.")
            at = start + int(size) + 1
            yield stream[start : at - 1]

    def _read(self, *arguments: str, stdin: bytes = b"") -> bytes:
        done = self._git(*arguments, stdin=stdin)
        if done.returncode:
            raise self._unreadable(_git_message(done))
        return done.stdout

    def _unreadable(self, why: str) -> Fault:
        return Fault("unreadable-ref", f"The rules at {self.ref} cannot be read.", None, why or None)

    def _git(self, *arguments: str, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
        # A hook sets GIT_DIR, with which git would take the rules folder for the top of the working tree.
        kept = {key: value for key, value in os.environ.items() if key not in ("GIT_DIR", "GIT_WORK_TREE")}
        quiet = {**kept, "GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1"}
        try:
            return subprocess.run(["git", *arguments], cwd=self._rules, env=quiet, input=stdin, capture_output=True)
        except FileNotFoundError:
            hint = "Install git, and make sure that it is on the PATH."
            raise Fault("no-git", "A review needs git, which was not found.", None, hint) from None


def _git_message(done: subprocess.CompletedProcess[bytes]) -> str:
    words = done.stderr.decode(errors="replace").strip().partition("\n")[0]
    return f"Git says: {words}" if words else ""
