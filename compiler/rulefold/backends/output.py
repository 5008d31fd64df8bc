"""Puts a build's files in place, whole or not at all.

A manifest in the output folder lists the files that builds have written, and no other file is ever replaced or
removed. While files are being replaced it lists both the old and the new, so the next build can finish a killed one.
"""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path, PurePosixPath
from posixpath import dirname

from rulefold.backends.targets import TARGETS
from rulefold.backends.whole_file import cannot_write, create_file, whole_file, write_durably
from rulefold.diagnostics import Fault, listed

MANIFEST = ".rulefold-manifest"
_LOCK = ".rulefold-lock"
_STAGING = ".rulefold-staging"
_MANIFEST_HEAD = "# The files that rulefold wrote here. It replaces and removes these, and no others.\n"
_MOST_NAMED = 5


@dataclass(frozen=True, slots=True)
class OutputPlan:
    """The files that a build must write and remove. False if the output folder is up to date."""

    changed: tuple[str, ...]
    stale: tuple[str, ...]
    owned: frozenset[str]
    manifest_is_current: bool

    def __bool__(self) -> bool:
        return bool(self.changed or self.stale or not self.manifest_is_current)


def check_output(out: Path, files: Mapping[str, str | bytes]) -> None:
    """Raises `Fault` if a build would change anything. Writes nothing."""
    try:
        plan = _plan(out, files)
    except OSError as error:
        message = f"Could not read {error.filename or out}: {error.strerror or error}."
        raise Fault("out-of-date", message, None) from error
    if plan:
        names = _first_few([*plan.changed, *plan.stale] or [MANIFEST])
        raise Fault("out-of-date", f"{out} is out of date: {names}.", None, "Run `rulefold build`.")


def write_output(out: Path, files: Mapping[str, str | bytes]) -> OutputPlan:
    """Writes the files and returns what changed. After a `Fault`, the output is as it was."""
    try:
        with _locked(out), _staging(out) as staging:
            if plan := _plan(out, files):
                _refuse_foreign_paths(out, plan)
                _replace(out, staging, plan, files)
            return plan
    except OSError as error:
        where = f" ({error.filename})" if error.filename else ""
        message = f"Could not write to {out}: {error.strerror or error}{where}."
        raise Fault("cannot-write", message, None, "The earlier output has been left as it was.") from error


def write_new_files(files: Mapping[Path, str | bytes]) -> None:
    """Creates all of the files, or else none of them and no folder. It never replaces one."""
    with ExitStack() as undo:
        for path, content in files.items():
            try:
                for folder in reversed([folder for folder in path.parents if not folder.exists()]):
                    if not folder.exists():  # `new/..` appears along with `new`.
                        folder.mkdir()
                        undo.callback(_remove, folder)
                create_file(path, _encoded(content))
                undo.callback(_remove, path)
            except OSError as error:
                message = f"Could not write {path}: {error.strerror or error}."
                raise Fault("cannot-write", message, None, "Nothing was written.") from error
        undo.pop_all()


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()


def write_document(path: Path, data: bytes, *, replace: bool) -> None:
    """Writes a file that people go on to edit, whole or not at all. A different file is kept unless `replace`."""
    try:
        if _read(path) == data:
            return
        if os.path.lexists(path) and not replace:
            hint = "It may have been edited. Choose another name, or add --replace to write over it."
            raise Fault("file-exists", f"{path} is already there.", None, hint)
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise cannot_write(path, error) from error
    with whole_file(path) as stream:
        stream.write(data)


def _plan(out: Path, files: Mapping[str, str | bytes]) -> OutputPlan:
    manifest = _read(out / MANIFEST) or b""
    owned = frozenset(filter(_is_output_path, manifest.decode(errors="replace").splitlines()))
    changed = [name for name in sorted(files) if not _holds(out / name, files[name])]
    stale = [name for name in sorted(owned - files.keys()) if _is_file_inside(out, name)]
    return OutputPlan(tuple(changed), tuple(stale), owned, manifest == _manifest(files).encode())


def _holds(path: Path, content: str | bytes) -> bool:
    return path.is_file() and path.read_bytes() == _encoded(content)


def _encoded(content: str | bytes) -> bytes:
    return content.encode() if isinstance(content, str) else content


def _read(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _manifest(names: Iterable[str]) -> str:
    return _MANIFEST_HEAD + "".join(f"{name}\n" for name in sorted(names))


def _is_output_path(name: str) -> bool:
    parts = name.split("/")
    plain = not any(part in ("", ".", "..") or set(part) & set("\\:\0") for part in parts)
    return plain and any(target.owns(name) for target in TARGETS)


def _is_inside(out: Path, folder: str) -> bool:
    """False if a symbolic link on the way leads somewhere else."""
    return Path(os.path.realpath(out / folder)) == Path(os.path.realpath(out)) / folder


def _is_file_inside(out: Path, name: str) -> bool:
    try:
        return _is_inside(out, dirname(name)) and (out / name).is_file()
    except OSError:  # An edited manifest may hold a name that no file could have.
        return False


def _refuse_foreign_paths(out: Path, plan: OutputPlan) -> None:
    hint = "Move or delete what is in the way, or build somewhere else with --out."
    is_inside = cache(partial(_is_inside, out))
    if linked := [name for name in plan.changed if not (_is_output_path(name) and is_inside(dirname(name)))]:
        message = f"The build would follow a link out of {out} to write {_first_few(linked)}."
        raise Fault("output-in-the-way", message, None, hint)
    if foreign := [name for name in plan.changed if name not in plan.owned and os.path.lexists(out / name)]:
        message = f"The build would replace what rulefold has no record of writing in {out}: {_first_few(foreign)}."
        raise Fault("output-in-the-way", message, None, hint)


def _first_few(names: list[str]) -> str:
    others = [f"{len(names) - _MOST_NAMED} more"] if len(names) > _MOST_NAMED else []
    return listed([*names[:_MOST_NAMED], *others])


@contextmanager
def _locked(out: Path) -> Iterator[None]:
    from filelock import FileLock

    out.mkdir(parents=True, exist_ok=True)
    with FileLock(out / _LOCK):
        try:
            yield
        finally:
            # It must go while it is held: a waiting build then sees that its file is gone, and makes another.
            # Windows refuses, and there filelock removes it.
            with suppress(OSError):
                (out / _LOCK).unlink()


@contextmanager
def _staging(out: Path) -> Iterator[Path]:
    folder = out / _STAGING
    shutil.rmtree(folder, ignore_errors=True)  # A killed build may have left one.
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _replace(out: Path, staging: Path, plan: OutputPlan, files: Mapping[str, str | bytes]) -> None:
    """Everything that needs room on the disk comes first. What follows is renaming, and can be undone."""
    during, after = staging / "during", staging / "after"
    write_durably(during, _manifest({*files, *plan.stale}).encode())
    write_durably(after, _manifest(files).encode())
    paths = {name: out / name for name in (MANIFEST, *plan.stale, *plan.changed)}
    staged = {name: _stage(staging / f"new-{n}", files[name], paths[name]) for n, name in enumerate(plan.changed)}
    earlier = [name for name in paths if name == MANIFEST or name in plan.owned]
    backups = {name: _back_up(paths[name], staging / f"old-{n}") for n, name in enumerate(earlier)}
    with ExitStack() as undo:
        for name, new in ((MANIFEST, during), *dict.fromkeys(plan.stale).items(), *staged.items()):
            undo.callback(_restore, out, name, backups.get(name))
            _put(paths[name], new)
        # Before the manifest forgets them, and not only the stale: a killed build may have left just the folder.
        for name in plan.owned - files.keys():
            if _is_inside(out, dirname(name)):
                _prune(out, name)
        after.replace(out / MANIFEST)
        undo.pop_all()


def _stage(path: Path, content: str | bytes, target: Path) -> Path:
    path.write_bytes(_encoded(content))
    # Python trusts cached bytecode whose source has the same size and the same second, and would give the old figure.
    if target.suffix == ".py" and target.exists() and int(path.stat().st_mtime) <= (old := target.stat().st_mtime):
        os.utime(path, (int(old) + 1, int(old) + 1))
    return path


def _back_up(target: Path, copy: Path) -> Path | None:
    if not target.is_file():
        return None
    try:
        copy.hardlink_to(target)
    except OSError:
        shutil.copy2(target, copy)
    return copy


def _put(target: Path, new: Path | None) -> None:
    if new is None:
        target.unlink(missing_ok=True)
    else:
        if not target.parent.is_dir():
            target.parent.mkdir(parents=True, exist_ok=True)
        new.replace(target)


def _restore(out: Path, name: str, old: Path | None) -> None:
    with suppress(OSError):
        _put(out / name, old)
    _prune(out, name)


def _prune(out: Path, name: str) -> None:
    """Removes the empty folders above a removed file."""
    with suppress(OSError):
        for folder in PurePosixPath(name).parents[:-1]:
            (out / folder).rmdir()
