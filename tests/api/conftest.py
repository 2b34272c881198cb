import pytest

from tests.support.monitored import MonitoredFarm


@pytest.fixture
def farm(api, database):
    return MonitoredFarm(api("manager"), database)
