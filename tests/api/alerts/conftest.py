import pytest

from tests.support.monitored import MonitoredFarm
from tests.support.receivers import MailServer, Webhook


@pytest.fixture
def webhook():
    with Webhook() as receiver:
        yield receiver


@pytest.fixture
def mail():
    with MailServer() as receiver:
        yield receiver


@pytest.fixture
def farm(api, database, settings):
    settings.allow_private_destinations = True
    return MonitoredFarm(api("manager"), database, settings)
