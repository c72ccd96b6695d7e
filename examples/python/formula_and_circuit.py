"""The comparison of Colella et al. (2017), drawn from our own runs into formula_and_circuit.png."""

from pathlib import Path

import matplotlib.pyplot as plt
from paper_feeder import paper_feeder

import libges

SPANS = range(50, 501, 50)
figure, (lengths, usual, thin) = plt.subplots(1, 3, figsize=(15, 4.5), layout="constrained")

for cable in ("Cu50", "Cu150", "Pb95"):
    rows = [paper_feeder(span, cable).assess()["1"] for span in SPANS]
    (line,) = lengths.plot(
        SPANS, [float(row["r_pct"] or 0) for row in rows], label=f"{cable}, formula"
    )
    lengths.plot(
        SPANS,
        [float(row["circuit_r_pct"] or 0) for row in rows],
        "--",
        color=line.get_color(),
        label=f"{cable}, circuit",
    )
lengths.set(title="First substation of the feeder", xlabel="span, m", ylabel="r, %", ylim=(0, None))
lengths.legend(frameon=False)

paper_feeder().assess().plot_profile(ax=usual).set_title(
    "The paper's feeder: the formula is cautious"
)
screens = libges.read(Path(__file__).parents[1] / "networks/thin-screens")
screens.assess().plot_profile(ax=thin).set_title("Screens of 3 Ω/km: it is not")
figure.savefig("formula_and_circuit.png")
