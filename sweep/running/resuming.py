"""Setting a study against what its folder already holds: what is kept, what goes, and what is refused."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sweep.compute.plan import Plan
from sweep.digest import DIGEST, digest_of
from sweep.errors import InputError, RunError
from sweep.store.folder import Folder
from sweep.store.inventory import Inventory
from sweep.store.manifest import (
    CASES,
    CHARTS,
    MANIFEST,
    REPORT,
    RESULTS,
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
    """Where a run begins, given what its folder holds."""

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
    verify: bool,
) -> Start:
    """Decides what a run keeps of its folder, and changes nothing there.

    `replan` gives the plan for other added columns and part rows. `verify` reads the stored parts through.
    """
    inventory = Inventory(folder)
    stamps = [stamp for name in inventory.named if (stamp := inventory.stamp(name))]
    is_wiped = MANIFEST in inventory.sizes and inventory.is_blank(MANIFEST)
    earlier = _earlier_manifest(folder, is_own=bool(stamps) or is_wiped)
    for stamp in stamps:
        refuse_if_newer(stamp, folder)
    is_a_run = bool(earlier or stamps) or (is_wiped and any(map(inventory.is_blank, inventory.named)))
    _refuse_if_in_the_way(inventory, earlier, is_a_run)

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
        manifest = inventory.with_parts_found(manifest, earlier, verify=verify)
        if manifest.parts and not manifest.finished and digest_of() != DIGEST:
            raise RunError("alusweep was updated while this Python was running; restart it, and run again")
        damaged = earlier.files.keys() & inventory.sizes.keys() - manifest.files.keys() if earlier else ()
        if damaged and earlier and earlier.key == manifest.key:
            remark = f"damaged, and computed again: {', '.join(sorted(damaged)[:6])}"
        if not remark and any(stamp.get("key") != manifest.key for stamp in stamps):
            remark = "the parts that were stored divide the space in another way, and are computed again"

    kept = set(manifest.files)
    if earlier and earlier.key == manifest.key and not overwrite:
        kept.add(CASES)
        manifest.report = inventory.report_files(earlier)
    own = [*inventory.named, *inventory.temporaries(), *inventory.report_files(earlier)]
    stale = {name: inventory.sizes[name] for name in own if name not in kept and name not in manifest.report}
    return Start(plan, manifest, stale, inventory.strangers(), remark)


def _earlier_manifest(folder: Folder, is_own: bool) -> Manifest | None:
    try:
        return read_manifest(folder)
    except DamagedManifestError:
        if is_own:
            return None
        raise _in_the_way(folder, MANIFEST) from None


def _in_the_way(folder: Folder, name: str) -> InputError:
    return InputError(f"{folder.shown(name)} was not written by alusweep; move it, or choose another folder")


def _refuse_if_in_the_way(inventory: Inventory, earlier: Manifest | None, is_a_run: bool) -> None:
    """Refuses a file of the user's that has a name which a run needs. Even --overwrite replaces none."""
    recorded = {name: part.size for name, part in earlier.files.items()} if earlier else {}
    for name in inventory.named:
        if recorded.get(name) == inventory.sizes[name] or (
            name == CASES and earlier and "cases" in earlier.study
        ):
            continue  # whatever has happened to its stamp
        stamp = inventory.stamp(name)
        if stamp == {} or (stamp is None and not is_a_run and not inventory.is_blank(name)):
            raise _in_the_way(inventory.folder, name)
    for name in (RESULTS, SURVIVORS, CHARTS, *(() if is_a_run else [REPORT])):
        if name in inventory.sizes:
            raise _in_the_way(inventory.folder, name)


def _refuse_if_another(written: dict[str, Any], new: Manifest, old: Manifest | None, folder: Folder) -> None:
    """Refuses the stamp of a run of other code, or of another study."""
    version = written.get("version")
    if (version, written.get("digest")) != (__version__, DIGEST):
        made_by = f"another build of alusweep {version}" if version == __version__ else f"alusweep {version}"
        raise InputError(
            f"{folder} was computed by {made_by}, whose results may differ from those of the version that "
            f"is installed now; {_WAYS_OUT}"
        )
    if written.get("fingerprint") != new.fingerprint:
        changed = _differences(old.study, new.study) if old else []
        detail = f" (it differs in {', '.join(changed[:6])})" if changed else ""
        raise InputError(f"{folder} holds a run of a different study{detail}; {_WAYS_OUT}")


def _differences(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    changed = []
    for key in old | new:
        if key in ("parameters", "derived"):
            before, now = old.get(key, {}), new.get(key, {})
            changed += [f"{key}.{name}" for name in before | now if before.get(name) != now.get(name)]
        elif key not in ("title", "chart", "table") and old.get(key) != new.get(key):
            changed.append(key)
    return changed
