"""The Turin feeder of Colella and Pons: its verdicts, and R_EM once more from the formulas."""

from pathlib import Path

import libges

network = libges.read(Path(__file__).parents[1] / "networks/turin-feeder")
result = network.assess()
print(result)

sheet = network.to_pandas()
k_i = libges.interconnection_factor(
    sheet["r_earth_mean_ohm"],
    sheet["corrected_length_m"],
    sheet["section_mm2"],
    sheet["position"],
    sheet["interconnection"],
)
# A worksheet has no cables for the circuit check, so none of its members is confirmed.
table = result.to_pandas()[["id", "verdict", "confirmed", "r_earth_max_ohm"]]
print(
    table.assign(by_hand=libges.max_earth_resistance(k_i, 284, 220)).round(1).to_string(index=False)
)
