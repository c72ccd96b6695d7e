"""From pandapower's MV Oberrhein to a report and a map. All earthing data here are assumed."""

import pandapower.networks

import libges

network = libges.from_pandapower(
    pandapower.networks.mv_oberrhein(),
    r_earth_ohm=5,
    station={
        "r_earth_ohm": 0.5,
        "neutral": "isolated",
        "fault_current_a": 250,
        "touch_voltage_v": 220,
    },
)
# Its feeders start as overhead lines, which the published method does not cover.
result = network.assess(mixed_feeders=True)
print(result)
print("Continuity checks are enough at:", ", ".join(result.confirmed))
result.write("oberrhein.html")
result.write("oberrhein.geojson")
