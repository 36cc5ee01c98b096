"""Draw the ratios for the validation page:  python -m tests.validation.shells.plot"""

from pathlib import Path

from matplotlib.figure import Figure

from sweep.report.charts import look
from sweep.report.charts.canvas import dress

from .ratios import BAND, FORMS, GROUPS, group, ratio

PICTURE = Path(__file__).parents[3] / "docs" / "images" / "shell-ratios.png"
_TOP = 2.3


def main():
    found = {form: ratio(form) for form in FORMS}
    drawn = sorted((form for form in FORMS if not form.is_built_in), key=found.get)
    panels = [[form for form in drawn if group(form.name) == title] for title in GROUPS]
    with look.own_settings():
        figure = Figure(figsize=(9, 4.2), layout="constrained")
        axes = figure.subplots(1, 4, sharey=True, width_ratios=[len(forms) + 10 for forms in panels])
        for ax, title, forms in zip(axes, GROUPS, panels, strict=True):
            dress(ax)
            ax.axhspan(*BAND, color=look.PALE[0], zorder=0, label=f"{BAND[0]} to {BAND[1]}")
            series = (
                ('strips = "never"', [ratio(form, "never") for form in forms], "x", look.DISTINCT[1]),
                ("drawn", [found[form] for form in forms], "o", look.DISTINCT[0]),
                ("built-in", [found.get(form._replace(is_built_in=True)) for form in forms], "+", "black"),
            )
            for label, values, marker, color in series:
                shown = [value and min(value, _TOP) for value in values]
                ax.plot(shown, marker, color=color, markersize=4.5, label=label, clip_on=False)
            ax.set(title=f"{len(forms)} {title}".replace(", ", ",\n"), xticks=[], ylim=(0.2, _TOP))
        axes[0].set_ylabel("simulated peak load / resistance")
        figure.supxlabel(f"members, by their ratio; one above {_TOP} is drawn at the edge", size=9)
        figure.legend(
            *axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4, frameon=False
        )
        figure.savefig(PICTURE, dpi=110)
    for title in GROUPS:
        ratios = sorted(found[form] for form in FORMS if group(form.name) == title)
        print(f"{title}: {ratios[0]:.2f} to {ratios[-1]:.2f}, median {ratios[len(ratios) // 2]:.2f}")


if __name__ == "__main__":
    main()
