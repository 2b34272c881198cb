"""The same readings, arranged in seeded random combinations of the ways people keep them."""

import math
import random

import pytest

from tests.support.sheets import as_csv, read

BLOCKS = [["1", "2"], ["Sector 1", "Sector 2"], ["V1", "V2"], ["40 A", "007"], ["Norte", "A"]]
POSITIONS = [
    ["first", "1/3", "2/3", "last"],
    ["Inicio", "01-mar", "02-mar", "Final"],
    ["1º", "1/3", "2/3", "Último"],
    [1, 2, 3, 4],
    [1, 20, 40, 60],
]
HEADERS = [
    ["Zone", "Lateral", "Emitter", "Flow (L/h)"],
    ["Válvula", "Linha", "Gotejador", "Vazão (L h-1)"],
    ["SECTOR", "LINEA", "POSICION", "CAUDAL L/H"],
]
TITLES = [
    [],
    [["Avaliação de vazão 2025"]],
    [["Fundo El Peral", "", 2025], ["Goteros de 4 L/h"], []],
]
MEANS = ["Mean", "Média", "Promedio", "TOTAL"]


def long_table(chance, header, flows, laterals, emitters):
    once, means = chance.random() < 0.4, chance.random() < 0.4
    rows = [header]
    for block, grid in flows.items():
        for r, lateral in enumerate(laterals):
            for c, emitter in enumerate(emitters):
                labels = ["" if once and r + c else block, "" if once and c else lateral]
                rows.append([*labels, emitter, grid[r][c]])
        if means:
            summary = ["", "", "", 3.3]
            summary[chance.randrange(3)] = chance.choice(MEANS)
            rows.append(summary)
        rows += [[]] * chance.randrange(2)
    order = chance.sample(range(4), 4)
    return [[row[index] for index in order] if row else row for row in rows]


def grids(chance, header, flows, laterals, emitters):
    rows = [[header[3]]]
    turned, means = chance.random() < 0.5, chance.random() < 0.5
    for block, grid in flows.items():
        across, down = (laterals, emitters) if turned else (emitters, laterals)
        values = zip(*grid, strict=True) if turned else grid
        rows += [[]] * chance.randrange(2) + [[f"{header[0]}:", block]]
        rows.append([header[2 if turned else 1], *across, *MEANS[:means]])
        rows += [[label, *row, *[3.3] * means] for label, row in zip(down, values, strict=True)]
        rows += [[chance.choice(MEANS), 3.3, 3.3, 3.3, 3.3]] * means
    return rows


def arranged(seed):
    chance = random.Random(seed)
    amounts = chance.choice([[1, 2, 3, 4, 5], [1.5, 2.25, 3.0, 0.0, 12.5]])
    blank = chance.choice(["NA", "-", ""])

    def flow():
        return blank if chance.random() < 0.08 else chance.choice(amounts)

    flows = {name: [[flow() for _ in range(4)] for _ in range(4)] for name in chance.choice(BLOCKS)}
    layout = chance.choice([long_table, grids])
    rows = layout(chance, chance.choice(HEADERS), flows, *chance.choices(POSITIONS, k=2))
    margin = [""] * chance.randrange(2)
    rows = [[*margin, *row] for row in [*chance.choice(TITLES), *rows]]
    return as_csv(rows, *chance.choice([(",", "."), (";", ","), ("\t", ",")])), flows


def by_block(table):
    found = {}
    for each in table.evaluations:
        laterals = table.lateral.tolist(each.rows)
        lines = {lateral: [] for lateral in laterals}
        for lateral, flow in zip(laterals, table.flow_l_h[each.rows].tolist(), strict=True):
            lines[lateral].append(None if math.isnan(flow) else flow)
        found[each.block] = list(lines.values())
    return found


@pytest.mark.parametrize("seeds", [range(start, start + 50) for start in range(0, 200, 50)])
def test_every_arrangement_gives_the_same_readings(seeds):
    for seed in seeds:
        data, flows = arranged(seed)
        expected = {
            block: [[None if isinstance(flow, str) else flow for flow in row] for row in grid]
            for block, grid in flows.items()
        }
        assert by_block(read(data)) == expected, data.decode()
