"""The circuit method once more, with dense NumPy matrices and the exact soil coupling.

It shares no code with libges. It takes one station for each system, and cables with all their data.
"""

import math
import multiprocessing

import numpy as np

OMEGA = 100 * math.pi
DURATIONS = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10]
TOUCH_V = [725, 655, 525, 225, 115, 95, 85, 85]


def number(record, name, default=None):
    return float(record[name]) if record.get(name) not in (None, "") else default


def touch_voltage(duration_s):
    if duration_s > 10:
        return 80
    return math.exp(np.interp(math.log(duration_s), np.log(DURATIONS), np.log(TOUCH_V)))


def mean_inverse_distance(d, a, b):
    with np.errstate(divide="ignore", invalid="ignore"):
        between = (2 * d * (a + b) - d**2 - (a - b) ** 2) / (4 * a * b * d)
        inside = np.where(d <= abs(a - b), 1 / np.maximum(a, b), between)
        return np.where(d >= a + b, 1 / d, inside)


class Circuit:
    def __init__(self, places, links, soil, coupled=True):
        self.places, self.soil, n = places, soil, len(places)
        self.index = {place["id"]: k for k, place in enumerate(places)}
        # Earth nodes, then phase nodes, then the loose ends of links.
        self.zero, self.positive, self.size = [], [], 2 * n
        self.leaks = [(k, k, 1 / r, 1 / r) for k, r in self.numbers("r_earth_ohm")]
        self.system = self.find_systems(links)
        self.capacitance = np.zeros(n)
        for link in links:
            self.add_link(link)
        sources = np.zeros(self.size, complex)
        for k, kv in self.numbers("voltage_kv"):
            sources[n + k] = self.add_station(k, kv)
        zero, positive = self.matrix(self.zero), self.matrix(self.positive)
        nodes, owners, admittances, conductances = map(np.array, zip(*self.leaks))
        series = np.diag(1 / admittances)
        if coupled:
            series = series + self.mutual_resistances(owners, conductances.real)
        np.add.at(zero, np.ix_(nodes, nodes), np.linalg.inv(series))
        self.z0, self.z1 = self.inverse(zero)[: 2 * n, : 2 * n], self.inverse(positive)[n:, n:]
        self.prefault = (self.z1 @ sources[n:])[:n]

    def numbers(self, name):
        return [(k, number(p, name)) for k, p in enumerate(self.places) if number(p, name)]

    def find_systems(self, links):
        system = {k: k for k, _ in self.numbers("voltage_kv")}
        closed = [
            (self.index[link["from"]], self.index[link["to"]])
            for link in links
            if link["kind"] in ("mv_cable", "overhead") and not link.get("open_at")
        ]
        while new := {
            b: system[a] for x in closed for a, b in (x, x[::-1]) if a in system and b not in system
        }:
            system |= new
        return system

    def matrix(self, stamps):
        matrix = np.zeros((self.size, self.size), complex)
        for nodes, block in stamps:
            np.add.at(matrix, np.ix_(nodes, nodes), block)
        return matrix

    @staticmethod
    def inverse(matrix):
        used = np.flatnonzero(matrix.any(axis=0))
        inverse = np.zeros_like(matrix)
        inverse[np.ix_(used, used)] = np.linalg.inv(matrix[np.ix_(used, used)])
        return inverse

    def carson(self, distance_m):
        depth_m = 658.87 * math.sqrt(self.soil / 50)
        return OMEGA * 2e-7 * (math.pi / 4 + 1j * math.log(depth_m / distance_m))

    def wire(self, section, ohm_km=None):
        radius = math.sqrt(section / math.pi) / 1000
        return self.carson(0.7788 * radius) + (ohm_km / 1000 if ohm_km else 1 / (56 * section))

    def impedances(self, link):
        """Per metre: the zero-sequence matrix, and the positive-sequence impedance."""
        if link["kind"] in ("lv_neutral", "bare_conductor"):
            return np.array([[self.wire(number(link, "section_mm2"))]]), None
        phase = self.wire(number(link, "section_mm2"), number(link, "r_phase_ohm_km"))
        if link["kind"] == "overhead":
            return np.array([[(phase + 2 * self.carson(1)) / 3]]), phase - self.carson(1)
        a, single = number(link, "sheath_diameter_mm") / 2000, number(link, "cores", 1) == 1
        between, own = self.carson(2 * a + 0.006 if single else 0.93 * a), self.carson(a)
        sheath, positive = own + number(link, "r_sheath_ohm_km") / 1000, phase - between
        if single:
            positive -= (own - between) ** 2 / (sheath - between)
            own, sheath = (own + 2 * between) / 3, (sheath + 2 * between) / 3
        z = np.array([[(phase + 2 * between) / 3, own], [own, sheath]])
        if section := number(link, "bare_conductor_mm2"):
            z = np.pad(z, (0, 1), constant_values=self.carson(0.2))
            z[2, 2] = self.wire(section)
        return z, positive

    def loose_node(self):
        self.size += 1
        return self.size - 1

    def add_link(self, link):
        z, positive = self.impedances(link)
        n, length, overhead = len(self.places), number(link, "length_m"), link["kind"] == "overhead"
        farads = number(link, "c_uf_km", 0.005) * 1e-9 * length if positive else 0
        ends, pair = [], np.array([[1, -1], [-1, 1]])
        for side in ("from", "to"):
            k = self.index[link[side]]
            isolated, is_open = (
                link.get(column) in (side, "both") for column in ("sheath_isolated_at", "open_at")
            )
            nodes = [self.loose_node() if is_open else n + k] if positive else []
            nodes += [self.loose_node() if isolated else k for _ in range(len(z) - len(nodes))]
            ends.append(nodes)
            if positive:
                charging = 1.5j * OMEGA * farads
                self.zero.append((nodes[:2], charging if overhead else charging * pair))
                self.positive.append((nodes[:1], charging / 3))
        y = np.linalg.inv(z * length)
        self.zero.append((ends[0] + ends[1], np.kron(pair, y)))
        if positive:
            self.positive.append(([ends[0][0], ends[1][0]], pair / (positive * length)))
            fed = self.index[link["to" if link.get("open_at") == "from" else "from"]]
            if link.get("open_at") != "both" and fed in self.system:
                self.capacitance[self.system[fed]] += farads
        bare = link["kind"] == "bare_conductor"
        if section := number(link, "section_mm2" if bare else "bare_conductor_mm2"):
            g = math.pi * length / self.soil / math.log(length * 1e3 / math.sqrt(section / math.pi))
            series = z[-1, -1] * length
            theta = np.sqrt(series * g)
            self.zero.append(
                ([ends[0][-1], ends[1][-1]], pair * (theta / np.sinh(theta) - 1) / series)
            )
            for side, nodes in zip(("from", "to"), ends):
                shunt = theta * np.tanh(theta / 2) / series
                self.leaks.append((nodes[-1], self.index[link[side]], shunt, g / 2))

    def add_station(self, k, kv):
        """Returns the current of its source."""
        place, n, volts = self.places[k], len(self.places), kv * 1000 / math.sqrt(3)
        x = number(place, "short_circuit_voltage_pct", 13) / 100 * kv**2
        x /= number(place, "transformer_mva", 63)
        extra = number(place, "extra_capacitance_uf", 0) * 1e-6
        star = 1 / number(place, "neutral_resistance_ohm", math.inf)
        star -= 1j / number(place, "neutral_reactance_ohm", math.inf)
        if place.get("neutral") == "solid":
            star = -3j / x
        elif star:
            star = 1 / (1 / star + 1j * x / 3)
        else:
            needed = number(place, "fault_current_a") / (3 * OMEGA * volts)
            extra = max(extra, needed - self.capacitance[k])
        self.zero.append(([k, n + k], (star + 3j * OMEGA * extra) * np.array([[1, -1], [-1, 1]])))
        self.positive.append(([n + k], 1j * OMEGA * extra - 1j / x))
        return volts / (1j * x)

    def mutual_resistances(self, owners, conductances):
        radius = self.soil * np.bincount(owners, conductances)[owners] / (2 * math.pi)
        points = np.array(
            [complex(number(p, "x", math.nan), number(p, "y", math.nan)) for p in self.places]
        )[owners]
        m = mean_inverse_distance(abs(points[:, None] - points), radius[:, None], radius)
        m[(owners[:, None] == owners) | np.isnan(points[:, None] + points)] = 0
        return self.soil / (2 * math.pi) * m

    def eprs(self):
        """By kind of fault, the highest EPR of each place; and its highest share of a limit."""
        n = len(self.places)
        rise = self.z0[:, :n] - self.z0[:, n:]
        loop, rise = rise[:n] - rise[n:], rise[:n]
        volts, share = {}, np.zeros(n)

        def note(kind, highest, limit_v):
            volts[kind] = np.maximum(volts.get(kind, 0), highest)
            np.maximum(share, highest / limit_v, out=share)

        for k, _ in self.numbers("voltage_kv"):
            station = self.places[k]
            own = [
                f for f, s in self.system.items() if s == k and self.places[f]["kind"] == "mv_lv"
            ]
            own_ohm = 2 / 3 * self.z1[own, own] + loop[own, own]
            amperes = np.maximum(
                abs(self.prefault[own] / own_ohm), number(station, "fault_current_a")
            )
            limit_v = number(station, "touch_voltage_v")
            limit_v = limit_v or touch_voltage(number(station, "fault_duration_s"))
            note("mv", (abs(rise[:, own]) * amperes).max(axis=1), limit_v)
            if seconds := number(station, "hv_fault_duration_s"):
                amperes = number(station, "hv_earth_current_a")
                amperes = amperes or number(station, "hv_epr_v") / abs(self.z0[k, k])
                note("hv", abs(self.z0[:n, k]) * amperes, touch_voltage(seconds))
            if not (seconds := number(station, "double_fault_duration_s")):
                continue
            for at, f in enumerate(own[:-1]):
                rest, a, b = own[at + 1 :], own_ohm[at], own_ohm[at + 1 :]
                mutual = loop[f, rest] - self.z1[f, rest] / 3
                for turn in (1, -1):
                    e_f = 1.1 * self.prefault[f]
                    e_g = 1.1 * self.prefault[rest] * np.exp(2j * math.pi * turn / 3)
                    i_f, i_g = (b * e_f - mutual * e_g), (a * e_g - mutual * e_f)
                    each = abs((rise[:, [f]] * i_f + rise[:, rest] * i_g) / (a * b - mutual**2))
                    note("double", each.max(axis=1), touch_voltage(seconds))
        return volts, share


def _eprs(*town):
    return Circuit(*town).eprs()


def exact_eprs(places, links, soil):
    """In a process of its own. A large town takes gigabytes, and every program that the tests start
    later would count that peak as its own."""
    with multiprocessing.Pool(1) as pool:
        return pool.apply(_eprs, (places, links, soil))
