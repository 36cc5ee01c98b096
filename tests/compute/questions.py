"""Seeded random tables, and the brute force in pandas that the answers of a study are held to."""

import pandas as pd

import sweep

DIMENSIONS = {
    "rhs": ["h", "b", "t"],
    "i": ["h", "b", "tw", "tf"],
    "tube": ["d", "t"],
    "channel": ["h", "b", "t"],
}
RANGES = {"h": (40, 160), "b": (30, 90), "d": (30, 130), "t": (2, 6), "tw": (3, 6), "tf": (4, 9)}


def stock(random, count):
    shapes = random.choice(list(DIMENSIONS), count)
    sizes = [{name: float(random.integers(*RANGES[name])) for name in DIMENSIONS[each]} for each in shapes]
    return pd.DataFrame({"name": [f"S{number}" for number in range(count)], "shape": shapes}).join(
        pd.DataFrame(sizes)
    )


def forces(random, members, combinations):
    """Shuffled, and not every member is in every combination."""
    rows = [
        (f"M{member}", f"C{case}", length, random.uniform(-4e4, 8e4), random.uniform(-8e5, 8e5))
        for member, length in enumerate(random.integers(8, 40, members) * 100.0)
        for case in random.permutation(combinations)[: random.integers(1, combinations + 1)]
    ]
    table = pd.DataFrame(rows, columns=["member", "combination", "L", "N_Ed", "My_Ed"])
    return table.sample(frac=1, random_state=random).reset_index(drop=True)


def crossed(sections, cases, columns=("mass", "U", "load_factor"), **inputs):
    """Every section under every case, by `sweep.evaluate`, numbered as a study numbers its rows."""
    actions = {name: cases[name].to_numpy() for name in ("L", "N_Ed", "My_Ed")}
    frames = []
    for section in sections.to_dict("records"):
        sizes = {name: section[name] for name in DIMENSIONS[section["shape"]]}
        results = sweep.evaluate(section["shape"], columns=columns, **sizes, **actions, **inputs)
        frames.append(cases.assign(name=section["name"]).join(results[list(columns)]))
    return pd.concat(frames, ignore_index=True).rename_axis("row").reset_index()


def governing(rows, candidate, passes=None):
    """The row with the least load factor of each candidate whose rows all pass."""
    if passes is not None:
        rows = rows[passes.groupby([rows[name] for name in candidate], observed=True).transform("all")]
    worst_first = rows.sort_values(["load_factor", "row"], na_position="first")
    return worst_first.drop_duplicates(candidate).sort_values("row")


def lightest(rows, by, top=1):
    return rows.sort_values(["mass", "row"]).groupby(by, observed=True).head(top).sort_values("row")


def run(study, folder, **how):
    return sweep.run(
        study, folder / str(len(list(folder.iterdir()))), **{"report": False, "workers": 1} | how
    )
