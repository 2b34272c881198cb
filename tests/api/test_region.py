"""A farm's decimal mark is that of its country, in what people read."""

from uuid import uuid4
from zoneinfo import available_timezones

import pytest

from evaluation.languages import LANGUAGES, conventions, written_in
from tests.support.monitored import MonitoredFarm, only_sqlite
from tests.support.pdfs import pdf_text
from tests.support.receivers import Webhook
from tests.support.sheets import flows
from tests.support.uploads import evaluation


@only_sqlite
@pytest.mark.parametrize(("zone", "mark"), [("America/Mexico_City", "."), ("Europe/Madrid", ",")])
def test_alerts_and_reports_have_the_region_s_mark_but_exports_do_not(
    api, database, settings, zone, mark
):
    settings.allow_private_destinations = True
    farm = MonitoredFarm(api("manager"), database, settings)
    farm.call("PATCH", "/farm", {"language": "es", "time_zone": zone})
    farm.only("uniformity")
    visit = farm.visit(farm.block(), cud_pct=60)
    with Webhook() as webhook:
        farm.destination(webhook.url)
        farm.run()
    assert f"60{mark}0 %" in webhook.messages[0]["message"]
    assert f"60{mark}0" in pdf_text(farm.api.get(f"/evaluations/{visit['id']}/report.pdf").content)
    # Three decimals could pass for thousands when the file is read back.
    block, measured = farm.block("South"), [1.125, 1.25, 1.375, 2.125]
    body = evaluation(block) | {"readings": [{"flow_l_h": flow} for flow in measured]}
    farm.call("PUT", f"/evaluations/{uuid4()}", body)
    exported = farm.api.get("/exports/readings", params={"format": "csv", "block_id": block})
    assert ";1,1250;" in exported.text
    assert flows(exported.content) == measured


def test_every_time_zone_gives_a_usable_language_with_the_same_dates():
    for language in LANGUAGES:
        tags = {written_in(language, zone) for zone in available_timezones()}
        assert {conventions(tag).date_pattern for tag in tags} == {
            conventions(language).date_pattern
        }
    assert written_in("en", "Europe/Berlin") == "en"
    assert written_in("es", "Mexico/General") == "es-MX"
