import pytest

from tests.support.metered import MeteredFarm


@pytest.fixture
def farm(api, database, settings):
    settings.allow_private_destinations = True
    return MeteredFarm(api(), database, settings)
