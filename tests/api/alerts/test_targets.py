"""These tests only parse addresses, with a resolver of their own: nothing is contacted."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from api.alerts.delivery.addresses import AddressPolicy
from api.alerts.delivery.targets import SCHEMES, BadDestination, open_target

NAMES = {"inside.example.org": ["10.1.2.3"], "both.example.org": ["93.184.216.34", "192.168.0.9"]}
POLICY = AddressPolicy(resolver=lambda host: NAMES.get(host, ["93.184.216.34"]))


def refusal(url):
    with pytest.raises(BadDestination) as caught:
        open_target(url, POLICY)
    assert "s3cr3t" not in str(caught.value)
    return caught.value.code


@pytest.mark.parametrize(
    ("url", "service", "hint"),
    [
        ("mailtos://me:s3cr3t@example.org?to=a@example.org", "email", "a@example.org"),
        ("jsons://me:s3cr3t@s3cr3t.example.org/s3cr3t?-key=s3cr3t", "webhook", "*.example.org"),
        ("ntfy://s3cr3t", "ntfy", "ntfy.sh"),
        ("ntfys://push.example.org/s3cr3t?token=s3cr3t", "ntfy", "push.example.org"),
        ("tgram://123456789:s3cr3t/-100200", "telegram", "Telegram"),
        ("slack://T000/B000/s3cr3t/#farm", "slack", "Slack"),
    ],
)
def test_each_service_is_accepted_and_described_without_its_secrets(url, service, hint):
    target = open_target(url, POLICY)
    assert (target.service, target.hint) == (service, hint)
    assert "s3cr3t" not in repr(target.hint)


@pytest.mark.parametrize(
    "url", ["file:///s3cr3t", "syslog://", "dbus://", "s3cr3t", "https://a.org"]
)
def test_other_schemes_are_refused(url):
    assert refusal(url) == "destination_scheme"


@pytest.mark.parametrize(
    "url",
    [
        "slack://T000/B000/s3cr3t?template=notes.json",
        "tgram://123456789:s3cr3t/1?x=1;TEMPLATE=notes.json",
        "tgram://123456789:s3cr3t/1?%74emplate=notes.json",
        "mailto://me:s3cr3t@example.org?pgpprv=key.asc",
        "mailto://me:s3cr3t@example.org?wkd=yes",
        "mailto://me:s3cr3t@example.org?+Bcc=a@example.org",
        "ntfy://s3cr3t?attach=https://example.org/a",
        "json://example.org/s3cr3t?optional=yes",
    ],
)
def test_options_that_read_files_name_other_hosts_or_hide_failures_are_refused(url):
    assert refusal(url) == "destination_option"


@pytest.mark.parametrize(
    "url",
    [
        "json://",
        "json://example.org:99999/s3cr3t",
        "json://example.org/a?+X=s3cr3t%0d%0aHost:%20b",
        "tgram://123456789:",
        "tgram://123456789:s3cr3t",
        "slack://s3cr3t",
        "ntfy://",
        "mailto://example.org",
        "mailto://me:s3cr3t@example.org?to=nobody",
        "mailto://me:s3cr3t@example.org?smtp=inside.example.org:25",
    ],
)
def test_an_address_that_could_never_deliver_is_refused(url):
    assert refusal(url) == "destination_invalid"


@pytest.mark.parametrize(
    "host",
    [
        "127.0.0.1",
        "localhost",
        "app.localhost",
        "10.0.0.1",
        "172.16.0.1",
        "192.168.1.1",
        "169.254.0.7",
        "100.64.0.1",
        "0.0.0.0",
        "224.0.0.1",
        "2130706433",
        "0x7f.1",
        "[::1]",
        "[fd00::1]",
        "[fe80::1]",
        "[::ffff:7f00:1]",
        "[64:ff9b::a00:1]",
        "[2002:a00:1::]",
        "inside.example.org",
        "both.example.org",
    ],
)
def test_private_addresses_are_refused_unless_the_operator_allows_them(host):
    url = f"json://{host}/s3cr3t"
    assert refusal(url) == "destination_private"
    assert open_target(url, AddressPolicy(allow_private=True)).service == "webhook"


@pytest.mark.parametrize(
    "url",
    [
        "mailto://me:s3cr3t@example.org?smtp=inside.example.org",
        "mailto://me:s3cr3t@gmail.com?smtp=127.0.0.1",
        "mailto://?user=me@inside.example.org&pass=s3cr3t",
        "ntfy://inside.example.org/s3cr3t",
    ],
)
def test_the_rule_follows_the_host_that_would_really_be_contacted(url):
    assert refusal(url) == "destination_private"


def test_a_name_that_cannot_be_resolved_yet_can_be_saved():
    offline = AddressPolicy(resolver=lambda host: [])
    assert open_target("jsons://example.org/hook", offline).host == "example.org"


PIECES = [
    "example.org",
    "127.0.0.1",
    "[::1]",
    "123:abc",
    "a",
    "@",
    ":",
    "/",
    "?",
    "&",
    "=",
    "%",
    "#",
]
PIECES += ["to", "port", "smtp", "mode", "user", "token", "-1", "é", "\ud800", " ", "[", "%00", "."]


@settings(max_examples=400)
@given(st.sampled_from(sorted(SCHEMES)), st.lists(st.sampled_from(PIECES), max_size=10))
def test_any_address_is_either_refused_with_a_reason_or_can_be_stored(scheme, pieces):
    url = f"{scheme}://{''.join(pieces)}"
    try:
        target = open_target(url, POLICY)
    except BadDestination as refused:
        assert refused.code.startswith("destination_")
    else:
        assert target.hint and (url + target.hint).encode()
        assert target.host not in ("127.0.0.1", "[::1]")
