"""An evaluator's phone: the field app in Chromium, behind a network that can be spoiled."""

import io
import re
import uuid
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.fault_proxy import FaultProxy

SCREEN = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
VOLUMES = [66, 65, 63, 61, 67, 64, 62, 60, 65, 64, 61, 58, 64, 62, 60, 57]
THIRDS = ["first", "1/3", "2/3", "last"]
LOCAL, SENT, ATTENTION = "On this device only", "Sent", "Needs attention"


def grid(volumes=VOLUMES, duration_s=60):
    places = [{"lateral": lateral, "emitter": emitter} for lateral in THIRDS for emitter in THIRDS]
    return [
        place | {"volume_ml": volume, "duration_s": duration_s}
        for place, volume in zip(places, volumes, strict=True)
    ]


class Office:
    """The farm as its manager sees it, through the API."""

    def __init__(self, server, farm):
        self.api = server.api("owner", farm)

    def get(self, path):
        return self.api.get(path).raise_for_status().json()

    def add_block(self, name="North", **details):
        reply = self.api.post("/blocks", json={"name": name, **details})
        return reply.raise_for_status().json()["id"]

    def put(self, evaluation_id, **content):
        reply = self.api.put(f"/evaluations/{evaluation_id}", json=content)
        return reply.raise_for_status().json()

    def visit(self, days_ago, readings=None, **content):
        """Store an earlier visit, to North unless a `block_id` is given."""
        when = (datetime.now(UTC) - timedelta(days=days_ago)).isoformat()
        usual = {"block_id": self.north, "measured_at": when, "readings": readings or grid()}
        return self.put(uuid.uuid4(), **usual | content)

    def code(self):
        return self.api.post("/enrolments", json={}).raise_for_status().json()["code"]

    def evaluations(self):
        return self.get("/evaluations?limit=500")["items"]

    def only_evaluation(self):
        (summary,) = self.evaluations()
        return self.get(f"/evaluations/{summary['id']}")

    def revisions(self, evaluation_id):
        return self.get(f"/evaluations/{evaluation_id}/revisions")["items"]


def volumes_of(evaluation):
    return [reading.get("volume_ml") for reading in evaluation["readings"]]


class Phone:
    """The app's screens in English."""

    def __init__(self, page, network=None, host="127.0.0.1"):
        self.page, self.network = page, network
        self.url = f"http://{host}:{network.port}" if network else ""
        self.box = page.locator(".catch-box input")

    def open(self, path="/field"):
        self.page.goto(f"{self.url}/#{path}")
        return self

    def another_tab(self):
        return Phone(self.page.context.new_page(), self.network)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tap(self, *names):
        for name in names:
            self.button(name).click()

    def follow(self, name):
        self.page.get_by_role("link", name=name).first.click()

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def enrol(self, office, name="Rita"):
        self.open(f"/enrol?code={office.code()}")
        self.page.get_by_label("Your name").fill(name)
        self.tap("Enrol")
        self.sees("Synced")
        return self

    def wait_until_installed(self):
        self.sees("Ready to work with no signal")

    def pick(self, block="North"):
        self.open()
        self.page.locator("a[href*='/field/new/']", has_text=block).click()

    def unfold(self):
        """Show the rest of the set-up."""
        self.page.locator(".more summary").click()

    def begin(self, block="North", hours=None):
        self.pick(block)
        if hours is not None:
            self.page.get_by_label("Operating hours").fill(str(hours))
        self.tap("Start measuring")
        expect(self.box).to_be_focused()

    def type(self, *numbers):
        self.page.keyboard.type("".join(f"{number}\n" for number in numbers))

    def today(self):
        """The true date, as the app writes it in English."""
        now = datetime.now(UTC).astimezone()
        return f"{now:%b} {now.day}, {now.year}"

    def is_saved(self):
        expect(self.page.locator(".save-state")).to_have_text("Saved")

    def finish(self, action="Finish and send"):
        """Return the evaluation's id."""
        self.tap(action)
        self.page.wait_for_url(re.compile("/field/records/"))
        return self.page.url.rpartition("/")[2]

    def measure(self, block="North", volumes=VOLUMES[:2], hours=None):
        self.begin(block, hours)
        self.type(*volumes)
        if len(volumes) < len(VOLUMES):
            self.tap("Result")
        return self.finish()

    def add_photo(self, size=(8, 6)):
        picture = io.BytesIO()
        Image.new("RGB", size, "green").save(picture, "JPEG")
        photo = {"name": "photo.jpg", "mimeType": "image/jpeg", "buffer": picture.getvalue()}
        self.page.locator("input[type=file]").set_input_files(photo)

    def retype_first(self, volume):
        self.page.get_by_role("button", name="First lateral, first emitter").click()
        self.type(volume)

    def correct(self, evaluation_id, volume):
        self.open(f"/field/correct/{evaluation_id}")
        self.retype_first(volume)
        self.finish("Save the correction")

    def record_is(self, status):
        expect(self.page.locator(".page-title .badge")).to_have_text(status)

    def verdict_is(self, urgency, *words):
        verdict = self.page.locator(".verdict")
        for each in words:
            expect(verdict).to_contain_text(each)
        expect(verdict).to_have_attribute("data-urgency", urgency)

    def list_is(self, *statuses):
        badges = self.page.get_by_role("list", name="Saved on this device").locator("a > .badge")
        expect(badges).to_have_text(list(statuses))

    def sync(self):
        self.open()
        self.tap("Sync")

    def save_file(self, path):
        with self.page.expect_download() as download:
            self.tap("Save to a file")
        download.value.save_as(path)
        return path

    def open_file(self, path):
        self.open("/field/file")
        self.page.get_by_label("File to open").set_input_files(path)


@pytest.fixture
def office(server, farm):
    """A farm with one block, North."""
    made = Office(server, farm)
    made.north = made.add_block(lateral_count=20, emitters_per_lateral=120)
    yield made
    made.api.close()


@pytest.fixture
def new_phone(new_context, server):
    """Make a phone with empty storage. With `installable`, it may have a service worker."""
    with ExitStack() as networks:

        def make(installable=False, host="127.0.0.1", upstream=server, **options):
            network = networks.enter_context(FaultProxy(upstream.port))
            workers = "allow" if installable else "block"
            context = new_context(service_workers=workers, **SCREEN | options)
            return Phone(context.new_page(), network, host)

        yield make


@pytest.fixture
def phone(new_phone, office):
    return new_phone().enrol(office)
