import pytest
from cryptography import x509
from fastapi.testclient import TestClient
from starlette.responses import PlainTextResponse

from api.operations.lan.authority import load_authority
from api.operations.lan.trust import TrustSite

URLS = ["https://dripwatch-ab12.local:8443", "https://192.168.1.20:8443"]


@pytest.fixture
def site(tmp_path):
    return TrustSite(load_authority(tmp_path / "ca.pem", []), URLS, PlainTextResponse("the app"))


@pytest.fixture
def phone(site):
    return TestClient(site, client=("192.168.1.50", 40000), follow_redirects=False)


def test_only_the_laptop_itself_gets_the_app_over_plain_http(site, phone):
    assert TestClient(site, client=("127.0.0.1", 40000)).get("/").text == "the app"
    answer = phone.get("/api/v1/blocks", headers={"X-Forwarded-For": "127.0.0.1"})
    assert (answer.status_code, answer.headers["location"]) == (303, "/trust")


def test_the_page_shows_the_fingerprint_and_both_addresses(site, phone):
    page = phone.get("/trust").text
    assert all(part in page for part in [site.authority.fingerprint, *URLS, "Android", "iPhone"])


def test_the_page_speaks_the_phones_language_unless_another_is_chosen(phone):
    brazil = {"Accept-Language": "fr, pt-BR;q=0.9, en;q=0.8"}
    assert "Baixar o certificado" in phone.get("/trust", headers=brazil).text
    assert "Descargar el certificado" in phone.get("/trust?lang=es", headers=brazil).text
    assert '<html lang="en">' in phone.get('/trust?lang="><b>').text


def test_the_download_is_the_certificate_and_nothing_more(site, phone):
    content = phone.get("/trust/dripwatch.crt").content
    assert x509.load_der_x509_certificate(content) == site.authority.certificate


def test_over_https_a_phone_gets_both_the_page_and_the_app(site):
    phone = TestClient(site, base_url=URLS[0], client=("192.168.1.50", 40000))
    assert site.authority.fingerprint in phone.get("/trust").text
    assert phone.get("/").text == "the app"


@pytest.mark.parametrize("database_url", ["sqlite"], indirect=True)
def test_without_lan_the_page_says_whom_to_ask(client):
    page = client.get("/trust", headers={"Accept-Language": "es-CL"})
    assert page.headers["content-type"].startswith("text/html")
    assert "que lo inicie con --lan" in page.text
    assert "font" in client.get("/trust/style.css").text
