"""100,000 substations from DataFrames to a DataFrame, against the command from CSV to CSV."""

import os
import sys
import tempfile
import warnings
from pathlib import Path

import pandas as pd
from measure import BUILD, best_seconds, make_towns, time_command


def main() -> None:
    os.environ["LIBGES_LIBRARY"] = str(BUILD / "lib/libges.so")
    sys.path.insert(0, str(BUILD.parent / "bindings/python"))
    import libges

    warnings.simplefilter("ignore", libges.GesWarning)
    with tempfile.TemporaryDirectory() as scratch:
        folder = make_towns(Path(scratch), 20, 5000)
        places, links = (pd.read_csv(folder / f"{name}.csv") for name in ("substations", "cables"))
        for flags in ("", "--no-check"):
            command, _ = time_command(
                "assess", folder, *flags.split(), "--format=csv", "-o", "/dev/null"
            )

            def job(check: bool = not flags) -> None:
                libges.Network.from_pandas(places, links).assess(check=check).to_pandas()

            seconds = best_seconds(job)
            print(f"assess {flags}: {seconds:.2f} s, {seconds / command:.2f} of the command's time")


if __name__ == "__main__":
    main()
