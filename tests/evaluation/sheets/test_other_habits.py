"""The same simulated catches, typed as different farms and form tools would."""

import datetime as dt
import itertools

import pytest

from tests.support.random_sheets import figures
from tests.support.sheets import as_csv, codes, read, refused

NEW = [66, 68, 63, 60, 67, 66, 65, 62, 64, 65, 66, 63, 67, 62, 64, 65]
USED = [62, 64, 64, 60, 58, 60, 60, 60, 55, 54, 57, 55, 57, 55, 52, 51]
OLD = [61, 63, 63, 59, 57, 59, 59, 59, 54, 53, 56, 54, 56, 54, 51, 50]
TITLE = ["Volume (mL) in 60 s"]
PLACES = list(itertools.product(range(1, 5), repeat=2))
EMITTERS = ["E1", "E2", "E3", "E4"]
LONG = [
    ["Lateral", "Emitter", "Volume (mL)", "Time (s)"],
    *([*place, volume, 60] for place, volume in zip(PLACES, USED, strict=True)),
]


def truth(*visits):
    return sorted(sorted(round(volume * 0.06, 4) for volume in each) for each in visits)


def grid(header, labels, volumes=USED):
    return [header, *([label, *volumes[4 * n : 4 * n + 4]] for n, label in enumerate(labels))]


def by_emitter(headers, *columns):
    rows = enumerate(zip(*columns, strict=True), 1)
    return as_csv([TITLE, ["Emitter", *headers], *([number, *row] for number, row in rows)])


def touching(left, right):
    pairs = itertools.zip_longest(left, right, fillvalue=[])
    return as_csv([*one, *[""] * (len(left[0]) - len(one)), *other] for one, other in pairs)


def test_a_header_of_numbers_above_two_rows_is_no_row_of_readings():
    rows = [TITLE]
    for n in range(4):
        own = NEW[4 * n : 4 * n + 4] + USED[4 * n : 4 * n + 4]
        rows += [[], [f"Lateral {n + 1}"], *grid(["", 5, 12, 40, 47], ["Before", "After"], own)]
    assert figures(read(as_csv(rows))) == truth(NEW, USED)


def test_even_steps_above_rows_with_the_farms_own_names_are_a_header():
    data = as_csv([TITLE, *grid(["Strang", 10, 30, 50, 70], ["Alpha", "Beta", "Gamma", "Delta"])])
    assert codes(refused(data).problems) == ["groups_unclear"]
    for role in ("lateral", "ignore"):
        assert figures(read(data, columns={"Strang": role})) == truth(USED)


@pytest.mark.parametrize(
    "headers",
    [
        ["14 Mar", "21 Mar", "28 Mar"],
        ["Mar 14", "Apr 11", "May 9"],
        ["01/03", "01/04", "01/05"],
        ["14/03", "11/04", "20/05"],
        ["Wk 1", "Wk 4", "Wk 8"],
        ["Sem. 1", "Sem. 2", "Sem. 3"],
        ["Morning", "Afternoon", "Evening"],
    ],
)
def test_visits_keep_their_names_and_are_not_pooled(headers):
    table = read(by_emitter(headers, NEW, USED, OLD))
    assert [each.visit for each in table.evaluations] == headers
    assert figures(table) == truth(NEW, USED, OLD)


def test_a_column_of_readings_with_no_hours_is_not_taken_for_a_mean():
    headers = ["Volume (mL)", "Volume 200 h (mL)", "Volume 400 h (mL)"]
    assert codes(refused(by_emitter(headers, NEW, USED, OLD)).problems) == ["unread_grid_column"]


@pytest.mark.parametrize("other", [[round(v * 0.06, 1) for v in USED], [4] * 16])
def test_a_rounded_mean_or_a_nominal_flow_beside_repeats_is_left_out(other):
    flows = [round(volume * 0.06, 2) for volume in USED]
    data = by_emitter(["Flow (L/h)", "Rep 1 (L/h)", "Rep 2 (L/h)"], other, flows, flows)
    assert figures(read(data.partition(b"\n")[2])) == truth(USED)


@pytest.mark.parametrize("on_the_left", [True, False])
def test_a_panel_of_words_may_touch_the_table(on_the_left):
    panel = [["Farm", "Oak Hill"], ["Crop", "Almond"], ["Date", "2025-05-19"]]
    table = read(touching(panel, LONG) if on_the_left else touching(LONG, panel))
    assert figures(table) == truth(USED)
    assert table.evaluations[0].date == dt.date(2025, 5, 19)


def test_labels_side_by_side_have_their_values_below():
    data = as_csv([["Fecha", "Cuartel", "Cultivo"], ["2025-05-19", 12, "Palto"], [], *LONG])
    assert [each.block for each in read(data).evaluations] == ["12"]


@pytest.mark.parametrize(
    "labels",
    [
        ["Closest to valve", "1/3 across", "2/3 across", "Furthest from the pump"],
        ["Más cercana", "1/3", "2/3", "Más alejada"],
        ["Perto do registro", "1/3", "2/3", "Closed end"],
    ],
)
def test_places_may_go_by_their_distance_from_a_landmark(labels):
    table = read(as_csv([TITLE, *grid(["Lateral", "Cup 1", "Cup 2", "Cup 3", "Cup 4"], labels)]))
    assert list(dict.fromkeys(table.lateral.tolist())) == ["first", "1/3", "2/3", "last"]
    assert figures(table) == truth(USED)


def test_a_lateral_named_after_the_valve_is_not_left_out():
    data = as_csv([TITLE, *grid(["Row", *EMITTERS], ["By the valve", "Second", "Third", "Last"])])
    assert codes(refused(data).problems) == ["not_a_position"]


def test_a_header_may_give_a_lateral_and_an_end_of_it():
    ends = [f"Lateral {n} {end} (mL)" for n in (1, 2, 3) for end in ("start", "middle", "end")]
    table = read(as_csv([["Block", "Time (s)", *ends], ["North", 60, *USED[:9]]]))
    assert figures(table) == truth(USED[:9])
    assert table.emitter.tolist()[:3] == ["first", "1/2", "last"]


@pytest.mark.parametrize(
    "header",
    [
        "Q1 Block,Q2 Lateral,Q3 Emitter,Q4 Volume (mL),Q5 Time (s)",
        "1.1 Sector,2.1 Lateral,2.2 Gotero,2.3 Volumen (ml),2.4 Tiempo (s)",
        "a) Block,b) Lateral,c) Emitter,d) Volume (mL),e) Time (s)",
        "A1_block,B1_lateral,B2_emitter,B3_volume_ml,B4_time_s",
        "1_Talho,2_Linha,3_Gotejador,4_Volume_mL,5_Durao_s,ec5_uuid",
        "Talh_o,Linha,Gotejador,Volume_ml,Dura_o_s,_uuid",
    ],
)
def test_questions_are_known_however_they_are_numbered_or_spelt(header):
    table = read(as_csv([header.split(","), *(["North", *row] for row in LONG[1:])]))
    assert figures(table) == truth(USED)
    assert table.evaluations[0].block == "North"


def test_a_portuguese_afternoon_is_after_noon():
    stamp = "2025/05/19 1:10:05 da tarde GMT+1"
    rows = [["Carimbo de data/hora", *LONG[0]], *([stamp, *row] for row in LONG[1:])]
    assert str(read(as_csv(rows)).evaluations[0].moment) == "2025-05-19 13:10:05+01:00"


@pytest.mark.parametrize("line", ["{}. {}", "{}: {} ml", "{} - {}", "{}) {}"])
def test_a_typed_list_is_read_without_its_numbers(line):
    text = "\n".join(itertools.starmap(line.format, enumerate(USED, 1)))
    assert figures(read(text, units=("mL",), duration_s=60)) == truth(USED)


@pytest.mark.parametrize(
    ("title", "flow"),
    [
        ("We timed how long each took to fill a 200ml jar", 7.2),
        ("Botella de medio litro", 18),
        ("Time to fill a 500 ml jug to the 100 ml mark", None),
        ("Time to half fill a 200 ml cup", None),
    ],
)
def test_a_title_gives_the_volume_filled_only_if_it_is_plain(title, flow):
    data = as_csv([[title], ["Dripper", "Secs"], [1, 100], [2, 100]])
    if flow:
        assert read(data).flow_l_h.tolist() == pytest.approx([flow, flow])
    else:
        assert codes(refused(data).problems) == ["no_amounts"]


@pytest.mark.parametrize(
    "panel",
    [
        [["Block", "East"], ["Tester", "Ana"], ["Soil", "Loam"]],
        [["Block"], ["East"], ["Crop"], ["Almond"]],
        [["", "Block"], ["", "East"], [], ["", "Date"], ["", "2025-05-19"]],
        [["Sector: 4"], ["Cultivo: palto"], ["CU: 91 %"]],
    ],
)
def test_a_panel_that_starts_with_a_block_is_no_column_of_blocks(panel):
    assert figures(read(touching(LONG, panel))) == truth(USED)


def test_a_visit_named_in_two_parts_keeps_both():
    headers = ["March wk 1", "March wk 3", "April wk 1"]
    assert [v.visit for v in read(by_emitter(headers, NEW, USED, OLD)).evaluations] == headers


def test_an_unexplained_number_in_a_visits_header_is_asked_about():
    data = by_emitter(["P1 2025", "P2 2025", "P3 2025"], NEW, USED, OLD)
    assert codes(refused(data).problems) == ["across_unclear"]
    assert figures(read(data, across="visits")) == truth(NEW, USED, OLD)


def test_start_middle_and_end_beside_emitters_are_laterals_with_a_warning():
    table = read(by_emitter(["Start", "Mid", "End"], NEW, USED, OLD))
    assert codes(table.warnings) == ["laterals_assumed"]


def test_rows_of_readings_stay_whatever_their_names_suggest_and_their_mean_does_not():
    rows = grid(["Lateral", *EMITTERS], ["Área alta", "Media alta", "Media baja", "Parte baja"])
    mean = ["Media por gotero", 58, 58.25, 58.25, 56.5]
    assert figures(read(as_csv([TITLE, *rows, mean]))) == truth(USED)
