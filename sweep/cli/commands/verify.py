"""`sweep verify`"""

from sweep.errors import RunError


def command() -> None:
    """Compute five published examples and compare every figure. Exit 1 on a miss."""
    from sweep.verification.examples import SOURCE, read_examples, verify
    from sweep.verification.text import comparison_text

    print(f"{SOURCE}\nWhere a sheet is wrong, the figure under 'published' is the corrected one.", flush=True)
    count, misses = 0, []
    for example in read_examples():
        outcomes = verify(example)
        print(f"\n{comparison_text(example, outcomes)}", flush=True)
        count += len(outcomes)
        missed = (outcome.figure for outcome in outcomes if not outcome.passes)
        misses += [f"{figure.label or figure.name} in {example.number}" for figure in missed]
    if misses:
        raise RunError(f"{len(misses)} of {count} figures missed: {'; '.join(misses)}")
    print(f"\nAll {count} figures agree.")
