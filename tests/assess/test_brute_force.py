"""The procedure once more, in the slowest and plainest way, against libges on tangled networks."""

import heapq

import pytest
from support import rows, write_network
from tangles import tangle

COEFFICIENTS = {
    "none": (1, 1),
    "mv_cables": (0.25, 0),
    "lv_neutral": (0.25, 0),
    "bare_conductor": (0.5, 0),
}


def bonded(link):
    return link["kind"] != "overhead" and not link.get("sheath_isolated_at")


def closed(link):
    return link["kind"] in ("mv_cable", "overhead") and not link.get("open_at")


class Plain:
    def __init__(self, places, links):
        self.place = {place["id"]: place for place in places}
        self.at = {name: [] for name in self.place}
        for link in links:
            self.at[link["from"]].append((link["to"], link, "from"))
            self.at[link["to"]].append((link["from"], link, "to"))

    def kind(self, name):
        return self.place[name]["kind"]

    def reach(self, start, along, through):
        """Everything at the far end of a usable link, going on only through some places."""
        seen, todo = {start}, [start]
        while todo:
            for far, link, _ in self.at[todo.pop()]:
                if along(link) and far not in seen:
                    seen.add(far)
                    todo += [far] * through(far)
        return seen

    def supply(self):
        best = {name: (0, name, 0) for name in self.place if self.kind(name) == "hv_mv"}
        for _ in self.place:
            for name, (count, station, position) in list(best.items()):
                for far, link, _ in self.at[name]:
                    step = self.kind(far) == "mv_lv"
                    path = (count + step, station, position * bonded(link) + step)
                    if closed(link) and self.kind(far) != "hv_mv":
                        best[far] = min(path, best.get(far, path))
        return best

    def spans(self, start):
        found, todo, seen = {}, [(0, 1e9, start)], set()
        while todo:
            length, section, name = heapq.heappop(todo)
            if name in seen or self.kind(name) == "hv_mv":
                continue
            seen.add(name)
            if name != start and self.kind(name) == "mv_lv":
                found[name] = (length, section)
                continue
            for far, link, _ in self.at[name]:
                if link["kind"] == "mv_cable" and bonded(link):
                    step = (length + link["length_m"], min(section, link["section_mm2"]), far)
                    heapq.heappush(todo, step)
        return found

    def neighbours(self, start):
        """R_Em, L and the section, or None."""
        todo, reached, ten = [(0, start, 0)], set(), []
        while todo and len(ten) < 10:
            distance, name, minus_span = heapq.heappop(todo)
            if name in reached:
                continue
            reached.add(name)
            if name != start and "r_earth_ohm" in self.place[name]:
                ten.append((self.place[name]["r_earth_ohm"], -minus_span))
            for far, (length, _) in self.spans(name).items():
                heapq.heappush(todo, (distance + length, far, -length))
        if len(ten) < 10:
            return None
        own = [span for name, span in self.spans(start).items() if name in reached]
        length = (sum(span for _, span in ten) / 10 + max(own)[0]) / 2
        return sum(ohms for ohms, _ in ten) / 10, length, min(section for _, section in own)

    def interconnection(self, name):
        def is_joint(place):
            return self.kind(place) == "joint"

        useful = []
        for far, link, _ in self.at[name]:
            ends = self.reach(far, bonded, is_joint) if is_joint(far) else {far}
            beyond = self.reach(far, bonded, lambda place: place != name) - {name}
            if (
                bonded(link)
                and any(self.kind(end) == "mv_lv" for end in ends - {name})
                and any("r_earth_ohm" in self.place[place] for place in beyond)
            ):
                useful.append("bare_conductor" if "bare_conductor_mm2" in link else link["kind"])
        levels = [level for level in ("bare_conductor", "lv_neutral") if level in useful]
        return levels[0] if levels else "mv_cables" if len(useful) > 2 else "none"

    def judge(self, name, supply):
        feeder = self.reach(name, closed, lambda far: self.kind(far) != "hv_mv")
        around = self.neighbours(name)
        row = {"interconnection": self.interconnection(name)}
        unmet = {
            "not_supplied": not supply,
            "overhead_in_feeder": any(
                link["kind"] == "overhead" and link.get("open_at") not in (side, "both")
                for place in feeder
                for _, link, side in self.at[place]
                if self.kind(place) != "hv_mv"
            ),
            "bonded_to_hv": "hv_mv" in map(self.kind, self.reach(name, bonded, lambda _: True)),
            "too_few_neighbours": not around,
        }
        if around:
            row["r_earth_mean_ohm"], row["corrected_length_m"], section = around
        if supply:
            row["position"] = supply[2]
        if around and supply:
            k1, k2 = COEFFICIENTS[row["interconnection"]]
            f_l, c = 0.8 if supply[2] <= 5 else 1.5, 0.34 if section <= 95 else 0.3
            row["k_i"] = around[0] ** 0.8 * 3 / (f_l * k1) * around[1] ** (k2 * c)
            system = self.reach(name, closed, lambda _: True)
            current = max(self.place[place].get("fault_current_a", 0) for place in system)
            row["r_earth_max_ohm"] = (100 * 220 / (row["k_i"] * current)) ** 5
        ohms = self.place[name].get("r_earth_ohm")
        row["verdict"] = "not_applicable"
        if not any(unmet.values()):
            unmet["weak_interconnection"] = row["r_earth_max_ohm"] < 5
            unmet["earth_too_high"] = ohms and ohms > row["r_earth_max_ohm"]
            row["verdict"] = "not_member" if any(unmet.values()) else "member" if ohms else "design"
        row["reasons"] = " ".join(reason for reason, holds in unmet.items() if holds)
        return row

    def assess(self):
        supply = self.supply()
        names = [name for name in self.place if self.kind(name) == "mv_lv"]
        result = {name: self.judge(name, supply.get(name)) for name in names}
        members = {name for name in names if result[name]["verdict"] == "member"}

        def carries(name):
            return name in members or self.kind(name) == "joint"

        groups = {frozenset(self.reach(name, bonded, carries) & members) for name in members}
        for number, group in enumerate(sorted(groups, key=lambda g: (-len(g), min(g))), 1):
            for name in group:
                small = {"verdict": "not_member", "reasons": "area_too_small"}
                result[name] |= {"area": number} if len(group) >= 10 else small
        return result


@pytest.mark.parametrize("seed", range(40))
def test_libges_agrees_with_brute_force(seed, tmp_path):
    places, links = tangle(seed, 90)
    expected = Plain(places, links).assess()
    actual = rows("assess", write_network(tmp_path, places, links))
    assert [row["id"] for row in actual] == list(expected)
    for row in actual:
        wanted = expected[row["id"]]
        for name in ("verdict", "reasons", "interconnection", "area", "position"):
            assert row[name] == str(wanted.get(name, "")), (row["id"], name)
        for name in ("r_earth_mean_ohm", "corrected_length_m", "k_i", "r_earth_max_ohm"):
            value = pytest.approx(wanted.get(name, -1), rel=1e-8)
            assert float(row[name] or -1) == value, (row["id"], name)
