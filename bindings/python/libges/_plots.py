"""Results in matplotlib. Shapes carry the meaning, as in the report."""

from __future__ import annotations

from typing import Any

from .errors import ColumnError

try:
    import matplotlib.pyplot as plt
    import numpy as np
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.collections import LineCollection
except ImportError as missing:
    raise ImportError("plots need matplotlib: install libges with the extra [plot]") from missing

_MARKS: dict[str, dict[str, Any]] = {
    "confirmed member": {"marker": "o", "color": "#0b5cad"},
    "member": {
        "marker": "o",
        "facecolors": "white",
        "edgecolors": "#0b5cad",
        "label": "member, not confirmed",
    },
    "disputed member": {"marker": "^", "color": "#b42318", "s": 70},
    "not member": {"marker": "x", "color": "#b45309"},
    "design": {"marker": "D", "facecolors": "white", "edgecolors": "#6d28d9"},
    "not applicable": {"marker": "s", "facecolors": "white", "edgecolors": "#667085"},
    "hv mv": {"marker": "s", "color": "#101828", "s": 70, "label": "HV/MV station"},
}


def _axes(ax: Axes | None) -> Axes:
    return ax or plt.subplots(figsize=(9, 6), layout="constrained")[1]


def plot_map(
    rows: pd.DataFrame, places: pd.DataFrame, links: pd.DataFrame, ax: Axes | None
) -> Axes:
    axes = next(
        (pair for pair in (["longitude", "latitude"], ["x", "y"]) if set(pair) <= set(places)), None
    )
    if axes is None:
        raise ColumnError(
            "a map needs x and y, or longitude and latitude; report() draws a schematic"
        )
    ax, places, rows = _axes(ax), places.set_index("id"), rows.set_index("id")
    points = places[axes]
    ends = np.stack([points.loc[links[end]].to_numpy() for end in ("from", "to")], axis=1)
    ax.add_collection(LineCollection(list(ends), colors="#98a2b3", linewidths=1, zorder=1))
    disputed = (rows["verdict"] == "member") & (rows["check"] == "exceeds_limit")
    standing = rows["verdict"].mask(disputed, "disputed member")
    standing = standing.mask(rows["confirmed"] == "yes", "confirmed member").reindex(places.index)
    standing = standing.fillna(places.get("kind", "")).str.replace("_", " ")
    for name, style in _MARKS.items():
        if len(shown := points[standing == name]):
            ax.scatter(
                shown[axes[0]], shown[axes[1]], **{"s": 22, "label": name, "zorder": 2, **style}
            )
    for area, members in points.groupby(rows["area"]):
        if len(located := members.dropna()):
            x, y = located.to_numpy()[located[axes[1]].to_numpy().argmax()]
            ax.annotate(
                f"Area {area}",
                (x, y),
                (0, 8),
                textcoords="offset points",
                ha="center",
                weight="bold",
            )
    ax.set_aspect(
        1 if axes[0] == "x" else 1 / np.cos(np.radians(points["latitude"].mean())), "datalim"
    )
    ax.set(xlabel=axes[0], ylabel=axes[1])
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), frameon=False)
    return ax


def plot_profile(rows: pd.DataFrame, ax: Axes | None) -> Axes:
    ax, steps = _axes(ax), rows["depth"].fillna(rows["position"]).astype(float)
    rows = rows.assign(step=steps).dropna(subset="step").sort_values("step")
    joined = "-" if rows["step"].is_unique else ""  # several feeders or branches are points
    only_mv = rows[["hv_fault_epr_v", "double_fault_epr_v"]].isna().to_numpy().all()
    series: list[tuple[str, str, dict[str, Any]]] = [
        ("epr_v", "o" + joined, {"label": "formula", "color": "#0b5cad"}),
        (
            "mv_fault_epr_v",
            "s" + joined,
            {
                "label": "circuit, worst fault" if only_mv else "circuit, MV fault",
                "color": "#b45309",
                "mfc": "white",
            },
        ),
        ("hv_fault_epr_v", "^" + joined, {"label": "circuit, HV fault", "color": "#475467"}),
        (
            "double_fault_epr_v",
            "d" + joined,
            {"label": "circuit, double fault", "color": "#6d28d9"},
        ),
        (
            "touch_voltage_v",
            "--" if joined else "_",
            {
                "label": "permissible touch voltage" + ("" if only_mv else ", MV fault"),
                "color": "black",
            },
        ),
    ]
    for column, shape, style in series:
        if rows[column].notna().any():
            ax.plot(rows["step"], rows[column], shape, **style)
    ax.set(xlabel="substations from the station", ylabel="earth potential rise, V", ylim=(0, None))
    ax.locator_params(axis="x", integer=True)
    ax.legend(frameon=False)
    return ax


def plot_surface(surface: pd.DataFrame, rows: pd.DataFrame, ax: Axes | None) -> Axes:
    ax, volts = _axes(ax), surface.pivot(index="y_m", columns="x_m", values="potential_v")
    bands = ax.contourf(volts.columns, volts.index, volts.to_numpy(), levels=10, cmap="Blues")
    ax.figure.colorbar(bands, ax=ax, label="surface potential, V")
    for name, marker in (("touch", "o"), ("step", "x")):
        x, y = rows[f"{name}_x_m"], rows[f"{name}_y_m"]
        ax.plot(x, y, marker, color="#b42318", mfc="none", label=f"worst {name}")
        for at_x, at_y, value in zip(x, y, rows[f"{name}_v"]):
            ax.annotate(f"{value:.3g} V", (at_x, at_y), (6, 6), textcoords="offset points")
    ax.set(xlabel="x, m", ylabel="y, m", aspect="equal")
    ax.legend()
    return ax
