"""A long day on a bad network: 200 evaluations typed into the app, none lost and none doubled."""

import random
from collections import Counter

from playwright.sync_api import expect

from tests.support.phone import volumes_of
from tests.support.servers import wait_until

SEED = 20
EVALUATIONS, BETWEEN_RELOADS = 200, 25
FAULTS = [
    "reset",
    "lost_reply",
    "cut_reply",
    "late",
    "error",
    "bad_gateway",
    "login_page",
    "login_json",
]

# The real screens, worked from inside the page: a round trip for each key would take minutes.
WORK_THROUGH = """async (visits) => {
    const shown = (selector) => new Promise((resolve, reject) => {
        const observer = new MutationObserver(look);
        const missing = () => reject(new Error(`No ${selector} in: ${document.body.innerText}`));
        const patience = setTimeout(missing, 30_000);
        function look() {
            const found = document.querySelector(selector);
            if (found) { observer.disconnect(); clearTimeout(patience); resolve(found); }
        }
        observer.observe(document.body, { childList: true, subtree: true });
        look();
    });
    const type = async (volume) => {
        const box = await shown(".catch-box input");
        box.value = volume;
        box.dispatchEvent(new Event("input"));
        box.form.requestSubmit();
        await null;
    };
    const finish = async () => {
        (await shown("form:has(.review-readings)")).requestSubmit();
        await shown(".page-title .badge");
        return location.hash.split("/").pop();
    };
    const ids = [];
    for (const { block, volumes, corrected } of visits) {
        location.hash = `/field/new/${block}`;
        (await shown("form.step:has(.more)")).requestSubmit();
        for (const volume of volumes) await type(volume);
        ids.push(await finish());
        if (!corrected) continue;
        location.hash = `/field/correct/${ids.at(-1)}`;
        (await shown(".review-readings .point")).click();
        await type(corrected);
        await finish();
    }
    return ids;
}"""


def test_200_evaluations_through_random_faults_arrive_once_each(new_phone, office):
    chance = random.Random(SEED)
    blocks = [office.add_block(f"Block {number}") for number in range(5)]
    visits = [
        {
            "block": chance.choice(blocks),
            "volumes": [chance.randint(580, 660) / 10 for _ in range(16)],
            "corrected": 57.5 if chance.random() < 0.1 else None,
        }
        for _ in range(EVALUATIONS)
    ]
    attempts = Counter()
    numbers = {}

    def weather(call):
        """Seeded by the evaluation and the attempt, so that timing does not change the faults."""
        if not call.path.startswith("/api/"):
            return None
        subject = numbers.setdefault(call.path, len(numbers)) if call.is_upload else call.path
        attempts[subject] += 1
        luck = random.Random(f"{SEED} {subject} {attempts[subject]}")
        return luck.choice(FAULTS) if luck.random() < 0.4 else None

    phone = new_phone().enrol(office)
    phone.network.fault = weather
    ids = []
    for start in range(0, EVALUATIONS, BETWEEN_RELOADS):
        ids += phone.page.evaluate(WORK_THROUGH, visits[start : start + BETWEEN_RELOADS])
        phone.page.reload()

    def drained():
        phone.sync()
        return phone.page.get_by_text("Nothing to send").is_visible()

    wait_until(drained)
    expect(phone.page.get_by_text("Needs attention")).to_have_count(0)
    assert all(phone.network.suffered(fault) for fault in FAULTS)
    stored = office.evaluations()
    assert sorted(evaluation["id"] for evaluation in stored) == sorted(set(ids))
    assert len(stored) == EVALUATIONS
    assert not any(evaluation["conflict"] for evaluation in stored)
    for evaluation_id, visit in zip(ids, visits, strict=True):
        versions = [visit["volumes"]]
        if visit["corrected"]:
            versions.append([visit["corrected"], *visit["volumes"][1:]])
        revisions = office.revisions(evaluation_id)
        assert [volumes_of(revision) for revision in revisions] == versions
        assert (revisions[-1]["block_id"], revisions[-1]["current"]) == (visit["block"], True)
