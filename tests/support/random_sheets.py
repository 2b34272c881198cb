"""Known, simulated readings written out in a seeded random layout.

Each dimension goes down a column, across the top, into titles or into the names of sheets, under a
header that is known or not, in one of several styles, with panels of notes around the table.
"""

import io
import itertools
import random
import zipfile
from dataclasses import dataclass

import numpy as np

from tests.support.sheets import as_csv

KNOWN = {
    "block": ["Block", "Setor", "Válvula"],
    "visit": ["Visit", "Avaliação"],
    "lateral": ["Lateral", "Linha", "Ramal"],
    "emitter": ["Emitter", "Gotejador", "Gotero"],
    "repeat": ["Rep", "Repetição"],
}
UNKNOWN = {
    "block": ["Schlag", "Parcelle"],
    "visit": ["Termin", "Etapa"],
    "lateral": ["Rampe", "Strang"],
    "emitter": ["Tropfer", "Goutteur"],
    "repeat": ["Durchgang", "Essai"],
}
STYLES = {
    "block": [["Norte", "Sur"], ["Sector 1", "Sector 2"], ["Olivos", "El Alto"], [7, 12]],
    "visit": [
        ["0 h", "200 h", "400 h"],
        [0, 200, 400],
        ["Day 0", "Day 30", "Day 60"],
        ["2025-03-01", "2025-04-01", "2025-05-14"],
        [2023, 2024, 2025],
        ["Before", "After", "After acid"],
        ["Spring", "Summer", "Autumn"],
    ],
    "lateral": [
        [1, 2, 3, 4],
        ["first", "1/3", "2/3", "last"],
        ["L1", "L2", "L3", "L4"],
        ["R1", "R2", "R3", "R4"],
        ["Linha 1", "Linha 2", "Linha 3", "Linha 4"],
    ],
    "emitter": [
        [1, 2, 3, 4],
        ["Inlet end", "1/3 down", "2/3 down", "Far end"],
        ["G1", "G2", "G3", "G4"],
        [1, 20, 40, 60],
    ],
    "repeat": [["R1", "R2", "R3"], ["Rep 1", "Rep 2", "Rep 3"]],
}
PANELS = [
    [["Crop", "Almond"], ["Mean", 3.47], ["DU", 91.8]],
    [["Cultura", "Café"], ["Vento", "fraco"], ["Filtro", "disco"], ["Área (ha)", 12]],
    [["Results"], ["Mean flow (L/h)", 3.47], ["CU (%)", 94.4], ["Lowest quarter", 3.18]],
    [["Notes"], ["Filter washed on Monday"], ["Windy"]],
    [["Mean", "CU", "DU"], [3.47, 94.4, 91.8]],
    [["Plants", 1200], ["Tank", 5000]],
]


@dataclass
class RandomSheet:
    data: bytes
    evaluations: list[list[float]]
    """Each evaluation's flows, with repeats averaged, sorted."""
    text: str


def figures(table):
    """What was read, in the form of `RandomSheet.evaluations`."""
    found = []
    for each in table.evaluations:
        emitters = {}
        for n, one in enumerate(table.readings(each), each.start):
            place = (one.lateral, one.emitter) if one.repeat else n
            emitters.setdefault(place, []).append(table.flow_l_h[n])
        found.append(sorted(round(float(np.mean(flows)), 4) for flows in emitters.values()))
    return sorted(found)


def random_sheet(seed):
    return _Writer(random.Random(seed)).write()


class _Writer:
    def __init__(self, chance):
        self.chance = chance
        counts = {"block": chance.choice([1, 1, 2]), "visit": chance.choice([1, 2, 3])}
        counts |= {"lateral": 4, "emitter": 4, "repeat": chance.choice([1, 1, 1, 3])}
        self.labels = {d: chance.choice(STYLES[d])[:n] for d, n in counts.items() if n > 1}
        if chance.random() < 0.25:
            del self.labels["lateral"]
            self.labels["emitter"] = list(range(1, 17))
        self.headers = {
            d: chance.choice((UNKNOWN if chance.random() < 0.2 else KNOWN)[d]) for d in self.labels
        }
        free = list(self.labels)
        self.across = chance.choice([None, *free])
        outer = [d for d in free if d != self.across and d != "emitter"]
        self.stacked = chance.choice([None, None, *outer])
        self.down = [d for d in free if d not in (self.across, self.stacked)]
        self.amount, self.scale = chance.choice([("Flow (L/h)", 0.06), ("Volumen (mL) en 60 s", 1)])
        self.volumes = self._volumes()

    def _volumes(self):
        """Millilitres in a minute. Each visit and each block gives less, and repeats agree."""
        own, volumes = {}, {}
        for key in itertools.product(*(range(len(each)) for each in self.labels.values())):
            at = dict(zip(self.labels, key, strict=True))
            spot = tuple(n for d, n in at.items() if d != "repeat")
            level = 66 * (1 - 0.13 * at.get("visit", 0)) * (1 - 0.2 * at.get("block", 0))
            own.setdefault(spot, level * self.chance.gauss(1, 0.07))
            volumes[key] = round(own[spot] + self.chance.gauss(0, 0.4) * ("repeat" in at))
        return volumes

    def _cell(self, at):
        volume = self.volumes[tuple(at[d] for d in self.labels)]
        return volume if self.scale == 1 else round(volume * self.scale, 2)

    def _table(self, fixed, once):
        head = [self.headers[d] for d in self.down]
        rows = [[*head, *self.labels[self.across]] if self.across else [*head, self.amount]]
        for key in itertools.product(*(range(len(self.labels[d])) for d in self.down)):
            at = fixed | dict(zip(self.down, key, strict=True))
            names = [
                "" if once and any(key[n + 1 :]) else self.labels[d][key[n]]
                for n, d in enumerate(self.down)
            ]
            columns = range(len(self.labels[self.across])) if self.across else [None]
            rows.append([*names, *(self._cell(at | {self.across: n}) for n in columns)])
        return rows

    def _title(self, n):
        label, header = self.labels[self.stacked][n], self.headers[self.stacked]
        named = isinstance(label, str) and label not in STYLES["lateral"][1]
        return label if named else f"{header} {label}"

    def _with_panel(self, rows):
        chance, panel = self.chance, self.chance.choice(PANELS)
        where = chance.choice(["none", "right", "right", "left", "above", "below"])
        if where in ("none", "above", "below"):
            return {"above": [*panel, [], *rows], "below": [*rows, [], *panel]}.get(where, rows)
        panel = [[]] * chance.randrange(3) + panel
        left, right = (rows, panel) if where == "right" else (panel, rows)
        width = max(map(len, left)) + chance.choice([1, 2])
        pairs = itertools.zip_longest(left, right, fillvalue=[])
        return [[*one, *[""] * (width - len(one)), *other] for one, other in pairs]

    def _pages(self):
        once, top = self.chance.random() < 0.3, [[self.amount]] if self.across else []
        if not self.stacked:
            return {"data": top + self._table({}, once)}
        count = range(len(self.labels[self.stacked]))
        tables = {self._title(n): self._table({self.stacked: n}, once) for n in count}
        style = self.chance.choice(["sheets", "titles", "sections"])
        if style == "sheets" and not any("/" in title for title in tables):
            return {title: top + rows for title, rows in tables.items()}
        rows = top + next(iter(tables.values()))[:1] * (style == "sections")
        for title, own in tables.items():
            rows += [[title], *own[1:]] if style == "sections" else [[], [title], *own]
        return {"data": rows}

    def write(self):
        marks = self.chance.choice([(",", "."), (";", ","), ("\t", ",")])
        pages = {n: as_csv(self._with_panel(rows), *marks) for n, rows in self._pages().items()}
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as file:
            for name, page in pages.items():
                file.writestr(f"{name}.csv", page)
        text = "\n".join(f"[{name}]\n{page.decode()}" for name, page in pages.items())
        return RandomSheet(pages.get("data") or archive.getvalue(), self._truth(), text)

    def _truth(self):
        found = {}
        for key, volume in self.volumes.items():
            at = dict(zip(self.labels, key, strict=True))
            emitters = found.setdefault((at.get("block"), at.get("visit")), {})
            emitters.setdefault((at.get("lateral"), at["emitter"]), []).append(volume * 0.06)
        means = ([round(float(np.mean(f)), 4) for f in each.values()] for each in found.values())
        return sorted(map(sorted, means))
