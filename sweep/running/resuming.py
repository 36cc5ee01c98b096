"""Setting a study against what its folder already holds: what is kept, what goes, and what is refused."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sweep.compute.plan import Plan
from sweep.errors import InputError
from sweep.store.folder import Folder
from sweep.store.inventory import Inventory
from sweep.store.manifest import (
    CASES,
    CHARTS,
    MANIFEST,
    REPORT,
    RESULTS,
    SELECTION,
    SURVIVORS,
    DamagedManifestError,
    Layout,
    Manifest,
    describe_column,
    read_manifest,
    refuse_if_newer,
)
from sweep.version import __version__

_WAYS_OUT = "choose another folder, or replace the run with --overwrite (overwrite=True)"


class Start(NamedTuple):
    plan: Plan
    manifest: Manifest  # with the parts that are kept
    stale: dict[str, int]  # the product's own files that must go, and their bytes
    strangers: list[str]
    remark: str = ""


def new_manifest(plan: Plan, also: Sequence[str]) -> Manifest:
    study = plan.study
    layout = Layout(
        study.size, plan.parts, plan.part_rows, plan.nesting, tuple(also), study.select is not None
    )
    columns = [describe_column(column) for column in plan.columns.values()]
    return Manifest(study.to_dict(), study.fingerprint, study.input_hashes, columns, layout)


def survey(
    plan: Plan,
    also: Sequence[str],
    folder: Folder,
    overwrite: bool,
    replan: Callable[[Sequence[str], int], Plan],
) -> Start:
    """Reads the folder and changes nothing. `replan` gives the plan for other added columns and part rows."""
    inventory = Inventory(folder)
    stamps = [stamp for name in inventory.named if (stamp := inventory.stamp(name))]
    earlier = _earlier_manifest(folder, has_own_files=bool(stamps))
    for stamp in stamps:
        refuse_if_newer(stamp, folder)
    _refuse_if_in_the_way(inventory, is_a_run=bool(earlier or stamps))

    manifest, remark = new_manifest(plan, also), ""
    if not overwrite:
        for written in [earlier.stamp] if earlier else stamps:
            _refuse_if_another(written, manifest, earlier, folder)
        if earlier and earlier.key != manifest.key:
            # The charts or the part rows have changed. The stored columns stay, and so does the cut.
            stored = {column["name"] for column in earlier.columns}
            added = [name for name in plan.columns if name not in stored]
            also = (*earlier.layout.also, *added)
            plan = replan(also, earlier.layout.part_rows)
            manifest = new_manifest(plan, also)
            if added:
                remark = f"the charts need {', '.join(added)}, not stored before: computing the table again"
        manifest = inventory.with_parts_found(manifest, earlier)
        if not remark and any(stamp.get("key") != manifest.key for stamp in stamps):
            remark = "the parts that were stored divide the space in another way, and are computed again"

    kept = {*manifest.parts, *([SELECTION] if manifest.selection else [])}
    if earlier and earlier.key == manifest.key and not overwrite:
        kept.add(CASES)
        manifest.report = inventory.report_files(earlier)
    own = [*inventory.named, *inventory.temporaries(), *inventory.report_files(earlier)]
    stale = {name: inventory.sizes[name] for name in own if name not in kept and name not in manifest.report}
    return Start(plan, manifest, stale, inventory.strangers(), remark)


def _earlier_manifest(folder: Folder, has_own_files: bool) -> Manifest | None:
    try:
        return read_manifest(folder)
    except DamagedManifestError:
        if has_own_files:
            return None
        raise _in_the_way(folder, MANIFEST) from None


def _in_the_way(folder: Folder, name: str) -> InputError:
    return InputError(f"{folder.shown(name)} was not written by alusweep; move it, or choose another folder")


def _refuse_if_in_the_way(inventory: Inventory, is_a_run: bool) -> None:
    """Even --overwrite replaces no file of the user's."""
    for name in inventory.named:
        stamp = inventory.stamp(name)
        if stamp == {} or (stamp is None and not is_a_run):
            raise _in_the_way(inventory.folder, name)
    for name in (RESULTS, SURVIVORS, CHARTS, *(() if is_a_run else [REPORT])):
        if name in inventory.sizes:
            raise _in_the_way(inventory.folder, name)


def _refuse_if_another(written: dict[str, Any], new: Manifest, old: Manifest | None, folder: Folder) -> None:
    if written.get("fingerprint") != new.fingerprint:
        changed = _differences(old.study, new.study) if old else []
        detail = f" (it differs in {', '.join(changed[:6])})" if changed else ""
        raise InputError(f"{folder} holds a run of a different study{detail}; {_WAYS_OUT}")
    if written.get("version") != __version__:
        raise InputError(
            f"{folder} was computed by alusweep {written.get('version')}, whose results may differ from "
            f"those of {__version__}; {_WAYS_OUT}"
        )


def _differences(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    changed = []
    for key in old | new:
        if key in ("parameters", "derived"):
            before, now = old.get(key, {}), new.get(key, {})
            changed += [f"{key}.{name}" for name in before | now if before.get(name) != now.get(name)]
        elif key not in ("title", "chart") and old.get(key) != new.get(key):
            changed.append(key)
    return changed
