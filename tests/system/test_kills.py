import os
import random
import signal
import sys
import time
from pathlib import Path

import pytest

from tests.support.servers import Server
from tests.support.uploads import Load

FORKING = (sys.executable, "-P", str(Path(__file__).parents[1] / "support/forking_server.py"))


@pytest.mark.linux
def test_twenty_kills_under_load_lose_nothing_acknowledged(database_url, tmp_path):
    moments = random.Random(20)
    with Server(tmp_path, command=FORKING, database_url=database_url) as server:
        with Load(server) as load:
            for _ in range(20):
                load.wait_for_more(6)
                time.sleep(moments.uniform(0, 0.02))
                os.kill(int((tmp_path / "server.pid").read_text()), signal.SIGKILL)
            load.wait_for_more(6)
        assert server.output.count("Dripwatch is at") == 21
        assert load.outcomes["ReadError"] + load.outcomes["RemoteProtocolError"] >= 20
        assert load.outcomes[500] == 0
        load.assert_nothing_lost_or_doubled()
