"""The project that `rulefold init` writes: `files/`, and a copy of the schemas for editors.

In `files/`, a name that starts with `dot-` stands for one that starts with a dot, which Git and the build would obey.
"""

import json
import os
import re
from importlib import metadata
from pathlib import Path

from rulefold.backends.output import write_new_files
from rulefold.diagnostics import Fault
from rulefold.source import schema_folder

WORKFLOW = ".github/workflows/rulebook.yml"

_FILES = Path(__file__).with_name("files")
_SOURCE_SCHEMAS = ("calendar", "circular", "examples", "parts", "project", "provision", "rulebook")
_NO_SOURCE = 'RULEFOLD_SOURCE: ""'
# A runner can fetch only over HTTPS. A user name or token is dropped, and workflow syntax is not matched.
_URL = re.compile(r"https://(?:[^/]*@)?([\w.:-]+/[\w.~%+/-]+)", re.ASCII)
_REVISION_OR_FOLDER = re.compile(r"[\w./-]*", re.ASCII)


def own_source() -> str | None:
    """Where pip can get this version of rulefold again, if it was installed from a repository."""
    try:
        record = json.loads(metadata.distribution("rulefold").read_text("direct_url.json") or "")
        url, vcs = _URL.fullmatch(record["url"]), record["vcs_info"]
        commit, folder = vcs["commit_id"], record.get("subdirectory", "")
        if not (url and vcs["vcs"] == "git" and _REVISION_OR_FOLDER.fullmatch(commit + folder)):
            return None
    except (metadata.PackageNotFoundError, ValueError, KeyError, TypeError):
        return None
    return f"git+https://{url[1]}@{commit}" + (f"#subdirectory={folder}" if folder else "")


def starter_files(source: str | None) -> dict[str, str]:
    """Each file's text, by its path in the project."""
    files = {
        re.sub(r"(^|/)dot-", r"\1.", file.relative_to(_FILES).as_posix()): file.read_text(encoding="utf-8")
        for file in sorted(_FILES.rglob("*"))
        if file.is_file()
    }
    files[WORKFLOW] = files[WORKFLOW].replace(_NO_SOURCE, f'RULEFOLD_SOURCE: "{source or ""}"')
    schemas = (schema_folder() / f"{name}.json" for name in _SOURCE_SCHEMAS)
    return files | {f".vscode/schema/{file.name}": file.read_text(encoding="utf-8") for file in schemas}


def write_starter(folder: Path, source: str | None) -> list[Path]:
    """Writes the project. Returns the files that already existed, which are left unchanged."""
    files = {folder / name: text for name, text in starter_files(source).items()}
    _require_room(folder, list(files))
    kept = [path for path in files if os.path.lexists(path)]
    write_new_files({path: text for path, text in files.items() if path not in kept})
    return kept


def _require_room(folder: Path, paths: list[Path]) -> None:
    """Checked before anything is written, so that a refusal leaves no partial project."""
    hint = "Name a new folder. Nothing was written."
    for parent in sorted({parent for path in paths for parent in path.parents}):
        if os.path.lexists(parent) and not parent.is_dir():
            raise Fault("file-exists", f"{parent} is a file, and a folder is needed there.", None, hint)
    if any(folder.glob("rules/*")) or any(folder.glob("rulefold.y*ml")):
        raise Fault("file-exists", f"There are already rules in {folder.resolve()}.", None, hint)
