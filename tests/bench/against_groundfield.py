"""Grid 3 of IEEE Std 80 against the backend "mom" of groundfield. Needs Python 3.12 or later."""

import csv
import importlib
import subprocess
import time
import warnings
from pathlib import Path

from measure import GES, best_seconds

gf = importlib.import_module("groundfield")
GRID = Path(__file__).resolve().parents[2] / "examples/electrodes/ieee80-grid-3"


def theirs(segment_m: float) -> float:
    world = gf.create_world(soil=gf.TwoLayerSoil(rho_1=300.0, rho_2=100.0, h_1=6.096))
    grid = {"corner": (0, 0, 0.5), "size": (70, 70), "n_x": 5, "n_y": 5, "wire_radius": 0.00525}
    gf.create_electrode(world, "grid_mesh", name="grid", **grid)
    with (GRID / "electrodes.csv").open(encoding="utf-8") as file:
        rods = [row for row in csv.DictReader(file) if row["shape"] == "rod"]
    for k, rod in enumerate(rods):
        head = (float(rod["x_m"]), float(rod["y_m"]), 0.5)
        gf.create_electrode(
            world, "rod", name=f"rod{k}", position=head, length=7.5, wire_radius=0.00795
        )
        gf.create_conductor(world, start="grid", end=f"rod{k}")
    gf.create_source(world, attached_to="grid", magnitude=1.0)
    result = world.solve(gf.create_engine(backend="mom", segment_length=segment_m))
    return float(abs(result.cluster_impedance("grid")[0]))


def ours() -> float:
    command = [str(GES), "electrodes", str(GRID), "--format=csv"]
    lines = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    return float(next(csv.DictReader(lines))["r_earth_ohm"])


def main() -> None:
    warnings.simplefilter("ignore")
    seconds = best_seconds(ours, 5)
    print(f"libges: {ours():.5f} ohm in {seconds:.3f} s, with the search for touch and step")
    for segment_m in (1.0, 0.5):
        start = time.perf_counter()
        ohm = theirs(segment_m)
        ratio = (time.perf_counter() - start) / seconds
        print(f"groundfield, segments of {segment_m} m: {ohm:.5f} ohm, {ratio:.0f} times as long")


if __name__ == "__main__":
    main()
