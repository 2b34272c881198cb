"""The phone fetches only what has changed, and forgets only what was sent long ago."""

from tests.support.phone import LOCAL, SENT
from tests.support.servers import wait_until

SENT_DAYS_AGO = """async (days) => {
    const done = (request) => new Promise((go) => { request.onsuccess = () => go(request.result) });
    const database = await done(indexedDB.open("dripwatch-field"));
    const queue = database.transaction("queue", "readwrite").objectStore("queue");
    for (const item of await done(queue.getAll()))
        await done(queue.put({ ...item, sentAt: Date.now() - days * 86400000 }));
    database.close();
}"""


def test_a_sync_brings_nothing_or_only_the_new_block(phone, office):
    answers = []
    phone.page.on("response", lambda r: "/sync/changes" in r.url and answers.append(r))
    phone.open()

    def sync_until(status):
        answers.clear()
        phone.sync()
        with_status = lambda: [r for r in answers if r.status == status]  # noqa: E731
        wait_until(lambda: phone.page.wait_for_timeout(20) or with_status())
        return with_status()[0]

    sync_until(304)
    office.add_block("Orchard")
    sent = sync_until(200).text()

    assert ("Orchard" in sent, "North" in sent) == (True, False)
    phone.page.reload()
    phone.sees("Orchard")
    phone.sees("North")


def test_long_sent_records_go_and_an_unsent_one_stays(phone, office):
    phone.measure()
    phone.record_is(SENT)
    phone.network.spoil_uploads("error")
    phone.measure(volumes=[60, 61])

    def sync_after(days):
        phone.open()
        phone.page.evaluate(SENT_DAYS_AGO, days)
        with phone.page.expect_response("**/sync/changes*"):
            phone.page.reload()

    sync_after(89)
    phone.list_is(LOCAL, SENT)
    sync_after(91)
    phone.list_is(LOCAL)
    phone.network.mend()
    phone.sync()
    phone.list_is(SENT)
    assert len(office.evaluations()) == 2
