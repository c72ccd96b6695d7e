"""The sensitivity study of Pons et al. (2015), drawn from our own runs into sensitivity.png."""

import matplotlib.pyplot as plt
from paper_feeder import circuit, paper_feeder

SPANS = range(50, 501, 50)
figure, axes = plt.subplots(2, 3, figsize=(14, 8), layout="constrained")
bonds, cables, places, counts, shares, volts = axes.flat

for label, neutrals, bare in [
    ("sheaths only", False, False),
    ("LV neutrals", True, False),
    ("bare conductor", False, True),
]:
    bonds.plot(
        SPANS,
        [circuit(paper_feeder(s, neutrals=neutrals, bare=bare), 7) for s in SPANS],
        label=label,
    )
bonds.set(title="Interconnection, fault at 7", xlabel="span, m", ylabel="r, %")

for cable, dashes in [("Cu50", "-"), ("Cu150", "-"), ("Cu240", "--"), ("Pb95", "-")]:
    cables.plot(SPANS, [circuit(paper_feeder(s, cable), 7) for s in SPANS], dashes, label=cable)
cables.set(title="Cable, fault at 7", xlabel="span, m", ylabel="r, %")

for label, bonded in [("isolated at the station", False), ("bonded to the station", True)]:
    places.plot(
        range(1, 17), paper_feeder(bonded=bonded).simulate().to_pandas()["r_pct"], "o-", label=label
    )
places.set(title="Place of the fault", xlabel="substation", ylabel="r, %")

for span in (50, 250, 500):
    counts.plot(
        range(1, 17),
        [circuit(paper_feeder(span, count=n), 1) for n in range(1, 17)],
        label=f"{span} m",
    )
counts.set(title="Number of substations, fault at 1", xlabel="substations", ylabel="r, %")

network, ohms = paper_feeder(), [1, 3, 10, 30, 100, 300, 1000]
for ax, column, unit in [(shares, "r_pct", "r, %"), (volts, "epr_v", "EPR, V")]:
    values = []
    for r_earth in ohms:
        network.substation("1")["r_earth_ohm"] = r_earth
        values.append(circuit(network, 1, column))
    ax.semilogx(ohms, values, "o-", label="neighbours of 10 Ω")
    ax.set(title="Own electrode, fault at 1", xlabel="R_E, Ω", ylabel=unit)

for ax in axes.flat:
    ax.set_ylim(0)
    ax.legend(frameon=False)
figure.savefig("sensitivity.png")
